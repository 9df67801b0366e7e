package io.odestream.solver.internal.identification.control;

/** What tells a controller from an operator, and a set-point from an input. */
final class ControlThresholds {
    /** A controller answers noise, and so turns back at once after over this share of its moves. An operator never does. */
    static final double FLICKERS = 0.25;

    /** An input that does not flicker is an operator's unless it moves at over this share of its readings. */
    static final double RESTLESS = 0.5;

    /** What the filters may miss of a controller, as a share of what the input's own past misses. */
    static final double MISSED = 0.001;

    /** The states must predict an input that does not flicker so many times better than its own past does, since a smooth one
     * follows the states of any plant to within a few steps of its rounding. */
    static final double BETTER_IF_SMOOTH = 10;

    /** A gap this many times the usual means that the controller acted on a reading that is not in the data. */
    static final double SKIPPED = 1.5;

    /** The share of the answers' size that is in proportion to the moves; loads and limits take the rest. */
    static final double PROPORTIONAL = 0.8;

    /** The answers together stand so many deviations above what the output does anyway, so that one move can tell. */
    static final double SURE = 5;

    /** A state is read with another if it has a reading at this share of the other's times; blanks and spikes take the rest. */
    static final double TOGETHER = 0.8;

    private ControlThresholds() {}
}
