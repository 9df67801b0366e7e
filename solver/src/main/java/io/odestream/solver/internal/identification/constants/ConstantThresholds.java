package io.odestream.solver.internal.identification.constants;

/** What the scan for a constant decides by. */
final class ConstantThresholds {
    /** A term is at a pole or far out on an exponential if one element has this share of its squares. */
    static final double SPIKE = 0.25;

    private ConstantThresholds() {}
}
