package io.odestream.solver.internal.results.simulation;

import org.jspecify.annotations.Nullable;

/** An explicit method that takes all runs over one interval together. */
interface Explicit {
    /** About twenty steps in an interval, which cost as much as crossing it implicitly. */
    int MOST_EVALUATIONS = 250;

    /** The error allowed in a step as a share of a variable's size, which counts once a run is far outside its scale. */
    double RELATIVE_TOLERANCE = 1e-10;

    /** The states at τ = 1 from those at τ = 0, or null if the interval is too stiff or the slopes are not finite. */
    double @Nullable [] cross(double[] states);

    /** Writes dx/dτ. */
    interface VectorField {
        void write(double tau, double[] states, double[] slopes);
    }
}
