/** Turns the solver's arrays into the models and traces that users see. */
@NullMarked
package io.odestream.solver.internal.results.reporting;

import org.jspecify.annotations.NullMarked;
