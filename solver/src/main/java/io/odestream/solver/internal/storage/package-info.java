/** The fifth layer: the stored form of models and of what follows an asset. */
@NullMarked
package io.odestream.solver.internal.storage;

import org.jspecify.annotations.NullMarked;
