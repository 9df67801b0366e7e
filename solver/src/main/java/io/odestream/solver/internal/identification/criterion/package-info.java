/** The one criterion that compares models, whatever their terms, lags, noise or cleaning. */
@NullMarked
package io.odestream.solver.internal.identification.criterion;

import org.jspecify.annotations.NullMarked;
