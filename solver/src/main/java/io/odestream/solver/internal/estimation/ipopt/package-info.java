/** The horizon problem as one sparse nonlinear program, solved by the native Ipopt library through JNA. */
@NullMarked
package io.odestream.solver.internal.estimation.ipopt;

import org.jspecify.annotations.NullMarked;
