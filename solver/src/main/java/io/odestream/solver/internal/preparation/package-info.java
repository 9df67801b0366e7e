/** The second layer: readings and a user's knowledge, made ready for fitting. */
@NullMarked
package io.odestream.solver.internal.preparation;

import org.jspecify.annotations.NullMarked;
