/** Finds where the rows have their times, in columns or as a stated step, and reads them as written. */
@NullMarked
package io.odestream.app.internal.files.times;

import org.jspecify.annotations.NullMarked;
