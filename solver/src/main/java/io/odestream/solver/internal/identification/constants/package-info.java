/** Horizon problems whose terms have dead times, lags, the time or constants to fit in them. */
@NullMarked
package io.odestream.solver.internal.identification.constants;

import org.jspecify.annotations.NullMarked;
