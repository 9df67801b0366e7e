/** The bytes of a checkpoint: its frame, the migrations from earlier formats, and the settings that it depends on. */
@NullMarked
package io.odestream.solver.internal.storage.checkpoint;

import org.jspecify.annotations.NullMarked;
