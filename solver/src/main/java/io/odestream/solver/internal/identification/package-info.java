/** The sixth layer: finds the equations behind a stretch of data. */
@NullMarked
package io.odestream.solver.internal.identification;

import org.jspecify.annotations.NullMarked;
