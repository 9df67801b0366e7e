package io.odestream.solver.internal.preparation.waveforms;

import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/** Chooses the step of a difference quotient in a constant whose scale is unknown. */
public final class Nudge {
    /** The step changes the term by about this share of its size: far above rounding, and far below any curvature. */
    private static final double CHANGE = 1e-4;

    /** Each try shrinks a step that is too long by up to 10,000, which is enough for a frequency times an epoch time. */
    private static final int TRIES = 4;

    private Nudge() {}

    /** The step at one value, given the term's values along the data for any. */
    public static double of(double value, DoubleFunction<double[]> term) {
        double[] here = term.apply(value);
        double longest = 100 * CHANGE * (value == 0 ? 1 : Math.abs(value));
        double step = longest / 100;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            double[] change = term.apply(value - step).clone();
            Arrays.setAll(change, i -> change[i] - here[i]);
            double excess = Statistics.rootMeanSquare(change) / Statistics.rootMeanSquare(here) / CHANGE;
            if (!(excess > 0) || (excess > 0.1 && excess < 10)) {
                break;
            }
            step = Math.max(16 * Math.ulp(value), Math.min(longest, step / excess));
        }
        return step;
    }
}
