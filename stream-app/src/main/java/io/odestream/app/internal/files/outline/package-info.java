/** What a file's first rows show of the whole, and the timelines that hold its later rows to that. */
@NullMarked
package io.odestream.app.internal.files.outline;

import org.jspecify.annotations.NullMarked;
