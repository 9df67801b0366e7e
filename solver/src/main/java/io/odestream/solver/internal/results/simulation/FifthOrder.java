package io.odestream.solver.internal.results.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The 5(4) pair of Dormand and Prince (1980), for models with delays and lags. Their intervals are many and short, so
 * Hipparchus would spend more on starting each than on crossing it.
 */
final class FifthOrder implements Explicit {
    private static final double[] NODES = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
    private static final double[][] STAGES = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    /** Steps are shorter than those of the eighth order, so an interval may have more evaluations. */
    private static final int MOST_STEPS = MOST_EVALUATIONS / 2;

    /** The error that is estimated is that of the fourth order. The fifth, which is kept, is at least this much nearer. */
    private static final double MARGIN = 10;

    private final VectorField slopes;
    private final double[] allowed;
    private final double[][] stages;
    private final double[] next;
    private final double[] error;

    /** @param allowed the error of each variable in a step */
    FifthOrder(VectorField slopes, double[] allowed) {
        this.slopes = slopes;
        this.allowed = allowed;
        stages = new double[NODES.length][allowed.length];
        next = new double[allowed.length];
        error = new double[allowed.length];
    }

    @Override
    public double @Nullable [] cross(double[] states) {
        double[] state = states.clone();
        slopes.write(0, state, stages[0]);
        double tau = 0;
        double step = 1;
        for (int tried = 0; tried < MOST_STEPS; tried++) {
            boolean last = step >= 1 - tau;
            step = last ? 1 - tau : step;
            double excess = attempt(tau, step, state);
            if (excess <= 1) {
                System.arraycopy(next, 0, state, 0, state.length);
                System.arraycopy(stages[NODES.length - 1], 0, stages[0], 0, state.length);
                tau += step;
                if (last) {
                    return state;
                }
            } else if (Double.isNaN(excess)) {
                return null;
            }
            step *= Math.max(0.1, Math.min(5, 0.9 * Math.pow(excess, -0.2)));
        }
        return null;
    }

    /** Writes the state after one step to {@link #next}, and returns the root mean square of its errors over those allowed. */
    private double attempt(double tau, double step, double[] state) {
        for (int s = 1; s < NODES.length; s++) {
            System.arraycopy(state, 0, next, 0, state.length);
            addStages(next, STAGES[s], step);
            slopes.write(tau + NODES[s] * step, next, stages[s]);
        }
        Arrays.fill(error, 0);
        addStages(error, ERROR, step);
        double sum = 0;
        for (int i = 0; i < error.length; i++) {
            double share = error[i] / (allowed[i] + RELATIVE_TOLERANCE * Math.abs(next[i]));
            sum += share * share;
        }
        return Math.sqrt(sum / error.length) / MARGIN;
    }

    private void addStages(double[] target, double[] weights, double step) {
        for (int s = 0; s < weights.length; s++) {
            double weight = weights[s] * step;
            double[] stage = stages[s];
            for (int i = 0; i < target.length; i++) {
                target[i] += weight * stage[i];
            }
        }
    }
}
