/** Checks that need no model: whether each sensor is silent, stuck or giving spikes. */
@NullMarked
package io.odestream.solver.internal.streaming.sensors;

import org.jspecify.annotations.NullMarked;
