/** How well both methods recover the four systems of the paper; it makes the last table of docs/accuracy.md. */
@NullMarked
package io.odestream.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
