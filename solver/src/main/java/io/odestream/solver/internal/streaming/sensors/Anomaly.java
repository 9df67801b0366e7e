package io.odestream.solver.internal.streaming.sensors;

/** Readings of one sensor, from one time to another inclusive, that are not to be believed. */
public record Anomaly(Kind kind, double from, double to) {
    /** What is wrong with them. */
    public enum Kind {
        /** Equal readings from a sensor that seldom repeats itself; too few yet to call it stuck. */
        REPEAT,
        STUCK,
        /** A lone spike, which is no fault. */
        SPIKE,
        /** One spike of many. */
        BURST
    }
}
