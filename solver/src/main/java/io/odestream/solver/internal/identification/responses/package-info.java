/** One state as the response of linear dynamics to measured signals: dead times, lags, resonances and static laws. */
@NullMarked
package io.odestream.solver.internal.identification.responses;

import org.jspecify.annotations.NullMarked;
