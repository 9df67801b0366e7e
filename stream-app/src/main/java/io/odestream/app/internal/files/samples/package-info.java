/** Scans all rows, sorts their readings by time in bounded memory, and joins them into samples. */
@NullMarked
package io.odestream.app.internal.files.samples;

import org.jspecify.annotations.NullMarked;
