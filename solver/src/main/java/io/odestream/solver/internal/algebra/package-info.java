/** The first layer: terms, quadratic forms and polynomials, which know nothing of data. */
@NullMarked
package io.odestream.solver.internal.algebra;

import org.jspecify.annotations.NullMarked;
