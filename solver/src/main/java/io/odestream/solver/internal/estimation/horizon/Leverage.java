package io.odestream.solver.internal.estimation.horizon;

import java.util.Arrays;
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
    private final double[] carried;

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
        carried = new double[size];
        double[] endWeights = new double[problem.scheme().points() + 1];
        Arrays.setAll(endWeights, problem.scheme()::endWeight);
        for (int e = problem.guess().length() - 1; e >= 0; e--) {
            if (!problem.guess().continues(e + 1)) {
                invert(e, true);
                cover(null);
            }
            invert(e, false);
            findGain(e);
            for (int i = 0; i < size; i++) {
                disturbance[i] += 1
                        - jumpVariance(e, i, endWeights)
                                / Math.pow(
                                        problem.noise().jump(i, problem.guess().element(e)), 2);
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

    private double jumpVariance(int element, int variable, double[] endWeights) {
        project(element, variable, endWeights);
        double variance = 0;
        for (int j = 0; j < size; j++) {
            double own = 0;
            carried[j] = j == variable ? 1 : 0;
            for (int k = 0; k < size; k++) {
                own += along[k] * inverse[k][j];
                carried[j] -= along[k] * gain[k][j];
            }
            variance += own * own;
        }
        return variance + quadratic(carried);
    }

    /** Replaces {@code later} by {@code through × later × throughᵀ + inverse × inverseᵀ}. */
    private void cover(double @Nullable [][] through) {
        for (int i = 0; i < size && through != null; i++) {
            Arrays.fill(product[i], 0);
            for (int k = 0; k < size; k++) {
                Rows.add(product[i], through[i][k], later[k], 0, size);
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
        for (int state = 0; state < sensor.length; state++) {
            double level = problem.noise().sensor()[state];
            for (double[] row :
                    problem.guess().element(element).readings()[state].rows()) {
                project(element, state, row);
                sensor[state] += quadratic(along) / (level * level);
            }
        }
    }

    /** Sets {@code along} to the slope of a weighted sum of one variable's nodes with respect to the first node. */
    private void project(int element, int variable, double[] weights) {
        Arrays.fill(along, 0);
        for (int k = 0; k <= problem.scheme().points(); k++) {
            for (int j = 0; j < size && weights[k] != 0; j++) {
                along[j] += weights[k] * trail.sensitivity(element, k, variable, j);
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
