/** The kinds of model that are tried on a plant, from the textbook form to responses with dead time. */
@NullMarked
package io.odestream.solver.internal.identification.hypotheses;

import org.jspecify.annotations.NullMarked;
