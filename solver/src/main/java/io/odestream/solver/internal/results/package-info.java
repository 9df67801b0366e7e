/** The fourth layer: what users are told of a model, and what can be done with a finished one. */
@NullMarked
package io.odestream.solver.internal.results;

import org.jspecify.annotations.NullMarked;
