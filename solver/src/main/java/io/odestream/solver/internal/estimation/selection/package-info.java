/** Chooses terms from evidence alone, by minimising χ² plus a price for each term. */
@NullMarked
package io.odestream.solver.internal.estimation.selection;

import org.jspecify.annotations.NullMarked;
