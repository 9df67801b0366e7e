/** Formulas of measured signals through time, with their dead times and lags. */
@NullMarked
package io.odestream.solver.internal.preparation.waveforms;

import org.jspecify.annotations.NullMarked;
