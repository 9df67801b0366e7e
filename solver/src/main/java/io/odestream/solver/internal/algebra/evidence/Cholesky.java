package io.odestream.solver.internal.algebra.evidence;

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
        lower = new double[size][size];
        scale = new double[size];
        for (int i = 0; i < size; i++) {
            double diagonal = matrix[places[i]][places[i]];
            scale[i] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 1;
            for (int j = 0; j <= i; j++) {
                double sum = matrix[places[i]][places[j]] * scale[i] * scale[j];
                for (int k = 0; k < j; k++) {
                    sum -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = j < i ? sum / lower[j][j] : Math.sqrt(Math.max(sum, 0) + RIDGE);
            }
        }
    }

    public double[] solve(double[] right) {
        int size = scale.length;
        double[] x = new double[size];
        for (int i = 0; i < size; i++) {
            double sum = right[i] * scale[i];
            for (int k = 0; k < i; k++) {
                sum -= lower[i][k] * x[k];
            }
            x[i] = sum / lower[i][i];
        }
        for (int i = size - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            for (int k = 0; k < i; k++) {
                x[k] -= lower[i][k] * x[i];
            }
            x[i] *= scale[i];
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
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
