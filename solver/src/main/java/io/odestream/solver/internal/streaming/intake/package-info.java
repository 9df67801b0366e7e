/** The readings that an online identifier holds, and the face of whatever follows an asset with them. */
@NullMarked
package io.odestream.solver.internal.streaming.intake;

import org.jspecify.annotations.NullMarked;
