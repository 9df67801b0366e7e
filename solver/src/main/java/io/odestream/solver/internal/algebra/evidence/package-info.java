/** What data say about coefficients, as a quadratic form, and its minimum under first-principles constraints. */
@NullMarked
package io.odestream.solver.internal.algebra.evidence;

import org.jspecify.annotations.NullMarked;
