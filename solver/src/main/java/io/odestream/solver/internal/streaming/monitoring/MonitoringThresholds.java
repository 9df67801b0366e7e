package io.odestream.solver.internal.streaming.monitoring;

/** The thresholds of the tests for a change that do not follow from the {@link FalseAlertBudget}. */
public final class MonitoringThresholds {
    /** Data are taken to be alike within so many standard deviations, which chance exceeds once in 700 times. */
    public static final double UNEASY = 3;

    /**
     * After a warning this share of the tolerance confirms a drift, or wear that has just reached the tolerance would be
     * warned of and cleared again and again.
     */
    public static final double HYSTERESIS = 0.6;

    /** Noise levels are only estimates, so unexplained power must reach this multiple of the usual as well as significance. */
    public static final double EXCESS_POWER = 1.8;

    /**
     * A fit is much worse than another if it misses this many times the variance, or twice the size of error. An
     * approximation misfits unevenly, so only that much beyond its worst quiet horizon is a change.
     */
    public static final double MUCH_WORSE = 4;

    /** A load that wanders can creep over any threshold, so a disturbed plant must pass this multiple of one. */
    public static final double LOAD_ALLOWANCE = 2;

    /**
     * A new term matters from this share of {@code min-change} on, measured against its equation's strongest term: a new
     * mechanism is worth knowing of sooner than a drift.
     */
    static final double TERM_SHARE = 0.1;

    /** The quiet horizons that a baseline takes in: few enough that wear within them is slight, and enough to match the longest sum that is tested. */
    static final int BASELINE_ROOM = 6;

    /** A trend explains this many times the scatter that it leaves; a step or a new term would leave more. */
    static final double TREND_DOMINANCE = 2;

    /** From this share of the readings on, spikes come in runs that no test can pick out one by one. */
    static final double BURST_SHARE = 0.04;

    /** In a short stretch it takes this many as well, since a few lone spikes can fall together. */
    static final int BURST = 8;

    private MonitoringThresholds() {}
}
