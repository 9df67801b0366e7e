/** Rows, columns and what their cells say: numbers, units, and the marks for no reading. */
@NullMarked
package io.odestream.app.internal.files.cells;

import org.jspecify.annotations.NullMarked;
