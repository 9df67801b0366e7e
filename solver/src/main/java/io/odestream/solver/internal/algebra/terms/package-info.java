/** Candidate terms: their spelling, their exact derivatives, and the library that a user's settings describe. */
@NullMarked
package io.odestream.solver.internal.algebra.terms;

import org.jspecify.annotations.NullMarked;
