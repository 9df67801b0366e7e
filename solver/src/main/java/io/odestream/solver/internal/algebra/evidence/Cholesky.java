package io.odestream.solver.internal.algebra.evidence;

import io.odestream.solver.internal.algebra.pacing.WorkClock;

/**
 * Solves with a symmetric matrix that may be singular. The matrix is scaled to a unit diagonal, and a direction that it
 * does not determine gets a tiny curvature, so the solution stays put there and its variance comes out huge.
 */
public final class Cholesky {
    /** Near the rounding error of sums over many rows. */
    private static final double RIDGE = 1e-13;

    private final double[][] lower;
    private final double[] scale;

    /** Factors the rows and columns {@code places} of a matrix. */
    public Cholesky(double[][] matrix, int[] places) {
        int size = places.length;
        WorkClock.advance((size / 4.0 + 20) * size * size);
        lower = new double[size][];
        scale = new double[size];
        for (int i = 0; i < size; i++) {
            double[] given = matrix[places[i]];
            double[] row = new double[i + 1];
            lower[i] = row;
            scale[i] = given[places[i]] > 0 ? 1 / Math.sqrt(given[places[i]]) : 1;
            for (int j = 0; j <= i; j++) {
                double sum = given[places[j]] * scale[i] * scale[j] - dot(row, lower[j], 0, j);
                row[j] = j < i ? sum / lower[j][j] : Math.sqrt(Math.max(sum, 0) + RIDGE);
            }
        }
    }

    public double[] solve(double[] right) {
        int size = scale.length;
        double[] x = new double[size];
        int first = 0;
        while (first < size && right[first] == 0) {
            first++;
        }
        for (int i = first; i < size; i++) {
            x[i] = (right[i] * scale[i] - dot(lower[i], x, first, i)) / lower[i][i];
        }
        for (int i = size - 1; i >= 0; i--) {
            double[] row = lower[i];
            double solved = x[i] / row[i];
            for (int k = 0; k < i; k++) {
                x[k] -= row[k] * solved;
            }
            x[i] = solved * scale[i];
        }
        return x;
    }

    public double[][] inverse() {
        double[][] inverse = new double[scale.length][];
        for (int i = 0; i < scale.length; i++) {
            double[] unit = new double[scale.length];
            unit[i] = 1;
            inverse[i] = solve(unit);
        }
        return inverse;
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** In four sums, so that an addition need not wait for the one before. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }
}
