/** The linear equations of a finished model as state spaces and transfer functions, with their gains and time constants. */
@NullMarked
package io.odestream.solver.internal.results.linear;

import org.jspecify.annotations.NullMarked;
