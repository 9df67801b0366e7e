package io.odestream.solver.internal.estimation.ipopt;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.ArrayList;
import java.util.List;

/** A program's objective: squares of affine functions, linear parts, and the evidence of the past. Its Hessian is constant. */
final class NlpObjective {
    private final Unknowns unknowns;
    private final Evidence past;
    private final double unit;
    private final List<Squares> squares = new ArrayList<>();
    private final List<Linear> linear = new ArrayList<>();
    private final Triplets hessian = new Triplets();
    private double constant;

    /** Each row holds a weight for each column, then its target. */
    private record Squares(int[] columns, double[][] rows) {
        double excess(double[] row, double[] point) {
            double excess = -row[columns.length];
            for (int j = 0; j < columns.length; j++) {
                excess += row[j] * point[columns[j]];
            }
            return excess;
        }
    }

    private record Linear(int column, double weight) {}

    /** A cost of the past alone, whose terms are the first unknowns. Ipopt sees it divided by {@code unit}. */
    NlpObjective(Unknowns unknowns, Evidence past, double unit) {
        this.unknowns = unknowns;
        this.past = past;
        this.unit = unit;
        for (int a = 0; a < past.terms().length; a++) {
            for (int b = 0; b <= a; b++) {
                if (past.information()[a][b] != 0) {
                    hessian.add(a, b, 2 * past.information()[a][b] * unknowns.unit(a) * unknowns.unit(b) / unit);
                }
            }
        }
    }

    /**
     * Adds {@code (Σ weight × (value − origin) − target)²} for each row, all in the user's units.
     *
     * @param rows each holds a weight for each column, then its target. They are kept and changed
     */
    void addSquares(int[] columns, double[]... rows) {
        for (int a = 0; a < columns.length && rows.length > 0; a++) {
            for (double[] row : rows) {
                row[a] *= unknowns.unit(columns[a]);
            }
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (double[] row : rows) {
                    sum += row[a] * row[b];
                }
                hessian.addSymmetric(columns[a], columns[b], 2 * sum / unit);
            }
        }
        squares.add(new Squares(columns, rows));
    }

    /** Adds {@code weight × (value − origin)}. */
    void addLinear(int column, double weight) {
        linear.add(new Linear(column, weight * unknowns.unit(column)));
    }

    void addConstant(double value) {
        constant += value;
    }

    /** The χ² that Ipopt sees as 1. */
    double unit() {
        return unit;
    }

    /** The cost as χ². */
    double unscaled(double[] point) {
        double sum = constant + past.chiSquare(unknowns.coefficients(point));
        for (Squares block : squares) {
            for (double[] row : block.rows()) {
                double excess = block.excess(row, point);
                sum += excess * excess;
            }
        }
        for (Linear part : linear) {
            sum += part.weight() * point[part.column()];
        }
        return sum;
    }

    double value(double[] point) {
        return unscaled(point) / unit;
    }

    double[] gradient(double[] point) {
        double[] gradient = new double[point.length];
        double[] pull = past.about(unknowns.coefficients(point)).gradient();
        for (int c = 0; c < pull.length; c++) {
            gradient[c] = -2 * pull[c] * unknowns.unit(c) / unit;
        }
        for (Squares block : squares) {
            for (double[] row : block.rows()) {
                double slope = 2 * block.excess(row, point) / unit;
                for (int j = 0; j < block.columns().length; j++) {
                    gradient[block.columns()[j]] += slope * row[j];
                }
            }
        }
        for (Linear part : linear) {
            gradient[part.column()] += part.weight() / unit;
        }
        return gradient;
    }

    Triplets hessian(double weight) {
        return hessian.times(weight);
    }
}
