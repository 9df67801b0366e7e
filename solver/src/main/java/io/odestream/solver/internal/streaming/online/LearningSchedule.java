package io.odestream.solver.internal.streaming.online;

/** When a stream is searched, and when its equations are believed. */
final class LearningSchedule {
    /** Searches are this far apart as a share of the data, so all of them cost about four times the last. */
    static final double GROWTH = 0.3;

    /** Horizons of data before an exact model is trusted; an approximation needs twice as many, to show its scatter. */
    static final double FEWEST_HORIZONS = 2;

    /** Horizons of data that are searched at the most. */
    static final double MOST_HORIZONS = 8;

    /** A plant that never completes its period, as on a ramp, is trusted when this many searches agree. */
    static final int PATIENT_AGREEMENT = 5;

    /** A search of less than a horizon is wasted, unless it holds this many readings and the plant may never repeat. */
    static final int MANY_READINGS = 4096;

    /** The pause between hopeless searches doubles up to this many times. */
    static final int MOST_BACK_OFF = 4;

    /** A law's horizon is short beside the plant's period, so it needs this many times as many to be trusted. */
    static final double LAW_HORIZONS = 2;

    private LearningSchedule() {}
}
