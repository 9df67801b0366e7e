package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import org.jspecify.annotations.Nullable;

/**
 * How many degrees of freedom a solve spends on following each sensor, and on each variable's disturbances. They are
 * the traces that turn sums of squares into estimates of variances. The covariance of the nodes, given the
 * coefficients, is carried backward through a {@link Trail}.
 */
final class Leverage {
    /** For each measured state, the sum of its readings' leverages. */
    final double[] sensor;

    /** For each variable, the sum over elements of 1 − (posterior variance of the jump) / (its prior variance). */
    final double[] disturbance;

    private final HorizonProblem problem;
    private final Trail trail;
    private final int size;
    private final double[][] inverse;
    private final double[][] gain;
    private final double[][] later;
    private final double[][] product;
    private final double[] along;

    /** Sees each element, last to first. The arrays are used again for the next. */
    interface Visitor {
        /** The first node has this covariance, and moves by {@code gain} times a move of the next element's. */
        void visit(int element, double[][] covariance, double[][] gain);
    }

    Leverage(HorizonProblem problem, Trail trail) {
        this(problem, trail, (element, covariance, gain) -> {});
    }

    Leverage(HorizonProblem problem, Trail trail, Visitor visitor) {
        this.problem = problem;
        this.trail = trail;
        size = trail.size;
        sensor = new double[problem.noise().sensor().length];
        disturbance = new double[size];
        inverse = new double[size][size];
        gain = new double[size][size];
        later = new double[size][size];
        product = new double[size][size];
        along = new double[size];

        for (int e = problem.guess().length() - 1; e >= 0; e--) {
            if (!problem.guess().continues(e + 1)) {
                invert(e, true);
                cover(null);
            }
            invert(e, false);
            findGain(e);
            for (int i = 0; i < size; i++) {
                disturbance[i] += 1 - jumpVariance(e, i);
            }
            cover(gain);
            addReadings(e);
            visitor.visit(e, later, gain);
        }
    }

    private void invert(int element, boolean filtered) {
        for (int column = 0; column < size; column++) {
            for (int i = column; i >= 0; i--) {
                double sum = i == column ? 1 : 0;
                for (int j = i + 1; j <= column; j++) {
                    sum -= (filtered ? trail.filtered(element, i, j) : trail.link(element, i, j)) * inverse[j][column];
                }
                inverse[i][column] = sum / (filtered ? trail.filtered(element, i, i) : trail.link(element, i, i));
            }
        }
    }

    /** The first node is {@code gain × (the next first node) + inverse × (white noise)}. */
    private void findGain(int element) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = i; k < size; k++) {
                    sum -= inverse[i][k] * trail.link(element, k, size + j);
                }
                gain[i][j] = sum;
            }
        }
    }

    /** As a share of its prior variance. */
    private double jumpVariance(int element, int variable) {
        double variance = 0;
        for (int j = 0; j < size; j++) {
            double own = 0;
            double passed = trail.jump(element, variable, size + j);
            for (int k = 0; k < size; k++) {
                double slope = trail.jump(element, variable, k);
                own += slope * inverse[k][j];
                passed += slope * gain[k][j];
            }
            along[j] = passed;
            variance += own * own;
        }
        return variance + quadratic(along);
    }

    /** Replaces {@code later} by {@code through × later × throughᵀ + inverse × inverseᵀ}. */
    private void cover(double @Nullable [][] through) {
        for (int i = 0; i < size && through != null; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += through[i][k] * later[j][k];
                }
                product[i][j] = sum;
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += inverse[i][k] * inverse[j][k] + (through == null ? 0 : product[i][k] * through[j][k]);
                }
                later[i][j] = sum;
                later[j][i] = sum;
            }
        }
    }

    private void addReadings(int element) {
        ReducedSamples[] readings = problem.guess().element(element).readings();
        for (int state = 0, reading = 0; state < sensor.length; state++) {
            for (int end = reading + readings[state].rows().length; reading < end; reading++) {
                for (int j = 0; j < size; j++) {
                    along[j] = trail.reading(element, reading, j);
                }
                sensor[state] += quadratic(along);
            }
        }
    }

    private double quadratic(double[] vector) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                sum += vector[i] * later[i][j] * vector[j];
            }
        }
        return sum;
    }
}
