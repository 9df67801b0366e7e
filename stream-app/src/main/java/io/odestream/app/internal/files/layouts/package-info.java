/** How rows hold signals: a column for each, on one clock or several, or one reading a row. */
@NullMarked
package io.odestream.app.internal.files.layouts;

import org.jspecify.annotations.NullMarked;
