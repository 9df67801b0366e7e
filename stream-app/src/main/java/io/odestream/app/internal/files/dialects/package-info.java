/** Turns delimited text and workbooks into rows of cells. */
@NullMarked
package io.odestream.app.internal.files.dialects;

import org.jspecify.annotations.NullMarked;
