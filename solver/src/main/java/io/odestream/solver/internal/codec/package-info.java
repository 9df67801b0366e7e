/** Turns models and fits into their stored records, and back. */
@NullMarked
package io.odestream.solver.internal.codec;

import org.jspecify.annotations.NullMarked;
