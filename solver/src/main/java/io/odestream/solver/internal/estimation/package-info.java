/** The third layer: fits given terms to data, chooses among terms, and tests a fit. */
@NullMarked
package io.odestream.solver.internal.estimation;

import org.jspecify.annotations.NullMarked;
