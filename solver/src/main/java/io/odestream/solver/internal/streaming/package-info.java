/** The top layer: follows an asset sample by sample, and tells when it changes. */
@NullMarked
package io.odestream.solver.internal.streaming;

import org.jspecify.annotations.NullMarked;
