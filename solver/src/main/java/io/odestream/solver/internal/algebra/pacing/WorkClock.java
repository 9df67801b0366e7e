package io.odestream.solver.internal.algebra.pacing;

/**
 * Counts the work that a thread has done, in multiplications' worth of time. Limits are set on this clock rather than on the
 * wall's, so that the same data always give the same result. Only the differences of its readings mean anything.
 */
public final class WorkClock {
    private static final ThreadLocal<long[]> OF_THREAD = ThreadLocal.withInitial(() -> new long[1]);

    private WorkClock() {}

    public static long now() {
        return OF_THREAD.get()[0];
    }

    public static void advance(double operations) {
        OF_THREAD.get()[0] += (long) operations;
    }
}
