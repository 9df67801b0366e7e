/** Tells a change in a plant from noise and from trouble with its sensors. */
@NullMarked
package io.odestream.solver.internal.streaming.monitoring;

import org.jspecify.annotations.NullMarked;
