/** A quick look at a recording: what its signals are, and what an identifier would watch. */
@NullMarked
package io.odestream.solver.internal.streaming.preview;

import org.jspecify.annotations.NullMarked;
