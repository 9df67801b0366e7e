/** A user's settings and first-principles knowledge, resolved against the signals and the data of one plant. */
@NullMarked
package io.odestream.solver.internal.preparation.knowledge;

import org.jspecify.annotations.NullMarked;
