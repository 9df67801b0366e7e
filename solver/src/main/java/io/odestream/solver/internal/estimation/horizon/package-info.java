/** The horizon problem of moving-horizon estimation, and the Gauss-Newton method that solves it by its structure. */
@NullMarked
package io.odestream.solver.internal.estimation.horizon;

import org.jspecify.annotations.NullMarked;
