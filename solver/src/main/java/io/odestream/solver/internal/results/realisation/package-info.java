/** A finished model as a first-order system with hidden states, and the joint uncertainty of its numbers. */
@NullMarked
package io.odestream.solver.internal.results.realisation;

import org.jspecify.annotations.NullMarked;
