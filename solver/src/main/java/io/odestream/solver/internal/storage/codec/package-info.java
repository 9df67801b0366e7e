/** Turns models and fits into their stored records, and back. */
@NullMarked
package io.odestream.solver.internal.storage.codec;

import org.jspecify.annotations.NullMarked;
