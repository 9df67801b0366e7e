/** What the user says about a file, and which of its signals are wanted. */
@NullMarked
package io.odestream.app.internal.files.options;

import org.jspecify.annotations.NullMarked;
