/** Finds the table in a file: its headings, what stands above it, its decimal marks and its runs. */
@NullMarked
package io.odestream.app.internal.files.tables;

import org.jspecify.annotations.NullMarked;
