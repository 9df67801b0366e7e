package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.pacing.WorkClock;

/**
 * The work that a search may do, as a span of its thread's {@link WorkClock}. Each of its loops ends early once that is over,
 * and it returns the best that it has.
 */
public record Budget(long start, long end) {
    /** For all the hypotheses about a recording: about twenty seconds of one core. */
    public static final double RECORDING = 1e11;

    /** For each of the many searches of a stream, which its other samples wait for. */
    public static final double STREAM = 1e10;

    /** So much work from now on. */
    public static Budget of(double operations) {
        long now = WorkClock.now();
        return new Budget(now, now + (long) operations);
    }

    /** A share of what is left. What it does not use stays for the steps after it. */
    public Budget share(double share) {
        return of(share * left());
    }

    /** Whether another step may begin. */
    public boolean remains() {
        return left() > 0;
    }

    public double left() {
        return Math.max(0, end - WorkClock.now());
    }

    /** From 0 to 1. */
    public double shareSpent() {
        return 1 - left() / (end - start);
    }
}
