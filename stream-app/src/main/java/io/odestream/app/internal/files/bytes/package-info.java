/** Opens the files that a user names, unpacks them and tells their encoding, and writes results safely. */
@NullMarked
package io.odestream.app.internal.files.bytes;

import org.jspecify.annotations.NullMarked;
