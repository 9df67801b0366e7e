package io.odestream.solver.internal.streaming.paper;

import java.util.Arrays;

/** Finite differences of a series. */
final class FiniteDifferences {
    private FiniteDifferences() {}

    /** Each value less the one before it. */
    static double[] of(double[] values) {
        double[] steps = new double[Math.max(values.length - 1, 0)];
        Arrays.setAll(steps, i -> values[i + 1] - values[i]);
        return steps;
    }

    /** The derivative by central differences, and by one-sided ones at the two ends. */
    static double[] slopes(double[] times, double[] values) {
        double[] slopes = new double[values.length];
        for (int i = 0; i < slopes.length; i++) {
            int before = Math.max(i - 1, 0);
            int after = Math.min(i + 1, slopes.length - 1);
            slopes[i] = (values[after] - values[before]) / (times[after] - times[before]);
        }
        return slopes;
    }
}
