package io.odestream.solver.internal.identification.responses;

/** What keeps a response from following a drift in place of its inputs. */
final class ResponseThresholds {
    /** A lag of more than this share of the record can follow a drift by its start alone. */
    static final double SLOW = 0.1;

    /** In a free run such a lag must gain this factor. */
    static final double WORTH_A_SLOW_LAG = 1.1;

    /** Gains cancel if their sum is below this share of their sizes. */
    static final double CANCELLED = 0.02;

    private ResponseThresholds() {}
}
