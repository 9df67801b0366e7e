/** Public plant recordings: forecasts beside those of an ARX model, and alerts beside those of PCA charts. */
@NullMarked
package io.odestream.benchmarks.recordings;

import org.jspecify.annotations.NullMarked;
