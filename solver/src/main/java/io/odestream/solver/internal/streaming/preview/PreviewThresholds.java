package io.odestream.solver.internal.streaming.preview;

/** The thresholds by which a signal's kind is told from a whole recording. */
final class PreviewThresholds {
    /** A set-point is usually put to one of a few values; a sensor that never flickers passes through more. */
    static final int FEW_LEVELS = 8;

    /** What happens at fewer than this share of the readings is seldom, as for the relations. */
    static final double SELDOM_SHARE = 0.1;

    /** No sensor of whole numbers rises so many times without once flickering back. */
    static final int RISES_OF_A_COUNTER = 100;

    /** Gaps that differ by less than this factor are those of a clock. */
    static final double REGULAR = 1.5;

    private PreviewThresholds() {}
}
