package io.odestream.solver.internal.identification.discovery;

/** What the search in the textbook form decides by, besides the {@link io.odestream.solver.internal.identification.criterion.CriterionThresholds}. */
final class DiscoveryThresholds {
    /** A state must have been read for this share of the time that the best one was. */
    static final double MOST_OF_THE_TIME = 0.5;

    /** Under the robust loss a reading this many standard deviations out costs no more for being further: it is ignored. */
    static final double OUTLIER = 4.5;

    /** More upsets than one in so many elements are the plant's own behaviour. */
    static final int RARE = 40;

    /** With fewer readings any model's errors would pass for white. */
    static final int FEWEST_THINNED = 100;

    /** The errors of a free run in the textbook form count as no more than so many independent ones. */
    static final double MOST_LONG_RUN_ERRORS = 40;

    /** Those errors change about this many times in a period, which is what a short record can count. */
    static final double ERRORS_PER_PERIOD = 8;

    /** Predictions run this many periods, long enough for damping and offsets to tell. */
    static final double PERIODS_AHEAD = 10;

    /** Above this share of the variance left unpredicted, a fit of the long run itself is tried too. */
    static final double POOR = 0.01;

    /** Above this share no model predicts so far, as with chaos, and they are ranked again over a shorter reach. */
    static final double HOPELESS = 0.3;

    /** A coefficient this near to 1 marks a state and its measured rate. */
    static final double KINEMATIC = 0.01;

    /** Dropping an unsteady term may cost this factor in the squared error of prediction. */
    static final double AS_WELL = 1.2;

    /** A state with no terms at all that wanders is explained by nothing, however white its wandering. */
    static final double MOST_UNEXPLAINED_BY_NOTHING = 0.02;

    /** On a mesh this many times coarser than the data ask for, any misfit passes for a random disturbance. */
    static final double COARSER = 4;

    /** A finer mesh must gain this much deviance. Below it the coefficients hardly move, and at the price of a term they would. */
    static final double FINER_MESH_GAIN = 8;

    private DiscoveryThresholds() {}
}
