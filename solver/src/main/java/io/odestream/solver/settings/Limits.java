package io.odestream.solver.settings;

/** The sizes past which the solver refuses a problem. */
public final class Limits {
    /** Signals of one asset, inputs included. */
    public static final int SIGNALS = 200;

    /** States whose equations are found together, unmeasured rates included. */
    public static final int STATES = 24;

    /** Candidate terms summed over all equations. Memory grows with the square of this number. */
    public static final int CANDIDATES = 3000;

    /** Finite elements in one horizon. */
    public static final int ELEMENTS_PER_HORIZON = 2000;

    /** Readings of one signal that an identifier holds. Faster signals are averaged in blocks to fit. */
    public static final int SAMPLES_HELD = 32_768;

    private Limits() {}
}
