/** Judges a fitted model by what it predicts, by how steady its coefficients are, and by what it leaves unexplained. */
@NullMarked
package io.odestream.solver.internal.estimation.validation;

import org.jspecify.annotations.NullMarked;
