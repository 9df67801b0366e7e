/** Everything that follows one asset: its sensors, relations and equations, with one series of incidents and of model updates. */
@NullMarked
package io.odestream.solver.internal.streaming.supervision;

import org.jspecify.annotations.NullMarked;
