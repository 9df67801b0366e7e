/** Finite elements: the polynomials that stand for a trajectory, and the samples of an element reduced to a few rows. */
@NullMarked
package io.odestream.solver.internal.algebra.collocation;

import org.jspecify.annotations.NullMarked;
