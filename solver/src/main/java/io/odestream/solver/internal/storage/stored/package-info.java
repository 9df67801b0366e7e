/** The shape of a checkpoint. These records hold data alone, and their components' names are the stored format: changing one takes a new format and a migration. */
@NullMarked
package io.odestream.solver.internal.storage.stored;

import org.jspecify.annotations.NullMarked;
