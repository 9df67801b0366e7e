package io.odestream.solver.internal.streaming.supervision;

/** The thresholds by which an asset's signals are shared among the rungs, and its incidents compared. */
final class SupervisionThresholds {
    /** The relations start again on a new grid when the time between samples has changed by this factor. Less is absorbed by the grid. */
    static final double OTHER_RATE = 2.5;

    /** A signal that no setting names counts as a state from this many readings on, so a stray one does not. */
    static final int READINGS_OF_A_STATE = 8;

    /** A gap of this share of the plant's period is no silence, whatever a sensor's habits, since equations bridge it. */
    static final double BRIDGED_PERIODS = 0.5;

    /** A mismatch is clearly larger than another from this many times its size on. One that repeats seldom varies as much. */
    static final double CLEARLY_LARGER = 2;

    /** The same for the move of a coefficient, which is known far better. */
    static final double CLEARLY_FURTHER = 1.5;

    private SupervisionThresholds() {}
}
