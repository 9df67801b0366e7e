/** The search for a plant's equations in a stretch of data, which serves whole recordings and online learning alike. */
@NullMarked
package io.odestream.solver.internal.identification.discovery;

import org.jspecify.annotations.NullMarked;
