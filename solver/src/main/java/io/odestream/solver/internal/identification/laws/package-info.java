/** What all kinds of fitted equations have in common, and the one criterion that compares them. */
@NullMarked
package io.odestream.solver.internal.identification.laws;

import org.jspecify.annotations.NullMarked;
