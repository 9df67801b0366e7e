package io.odestream.solver.internal.streaming.intake;

/** The thresholds by which the timing of readings is judged. */
final class IntakeThresholds {
    /** The time between a sensor's readings counts from so many readings on, so that a burst at the start does not set it. */
    static final int KNOWN_CADENCE = 16;

    /** Readings that are more than so many usual gaps apart are not of one stretch. A signal that always comes so seldom is taken to keep its value in between. */
    static final double SLOW = 20;

    /** A held input that comes within so many ticks is polled with the rest, and not sent on change. */
    static final double POLLED = 1.5;

    private IntakeThresholds() {}
}
