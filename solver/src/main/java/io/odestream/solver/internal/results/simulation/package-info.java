/** A finished model run on a recording's inputs, alone or as an ensemble of draws of its fitted numbers. */
@NullMarked
package io.odestream.solver.internal.results.simulation;

import org.jspecify.annotations.NullMarked;
