package io.odestream.solver.internal.algebra.collocation;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;

/**
 * Reduces the samples of an element to {@link ReducedSamples}, by the Cholesky factor of their normal equations in the
 * Legendre basis, which is well conditioned for samples spread over the element. It serves one thread.
 *
 * <p>A run of equal readings weighs as much as one. It comes from rounding or from a value sent twice, and in both cases
 * its errors are one error over again.
 */
public final class Reducer {
    /** A direction that the samples see less than this, relative to their number, is not measured. */
    private static final double UNSEEN = 1e-11;

    /** Runs are counted up to this length, so that a signal at rest still has a say. */
    private static final int LONGEST_RUN = 64;

    private final int count;
    private final double[][] nodesToLegendre;
    private final double[][] normal;
    private final double[] basis;

    public Reducer(CollocationScheme scheme) {
        count = scheme.points() + 1;
        double[][] atNodes = new double[count][count];
        for (int k = 0; k < count; k++) {
            for (int degree = 0; degree < count; degree++) {
                atNodes[k][degree] = CollocationScheme.legendre(degree, scheme.node(k));
            }
        }
        nodesToLegendre =
                MatrixUtils.inverse(MatrixUtils.createRealMatrix(atNodes)).getData();
        normal = new double[count + 1][count + 1];
        basis = new double[count + 1];
    }

    /** Reduces samples {@code from} up to {@code to} of the element that begins at {@code start}. */
    public ReducedSamples reduce(double[] times, double[] values, int from, int to, double start, double length) {
        if (from >= to) {
            return new ReducedSamples(new double[0][], 0, 0);
        }
        // Sums are taken about the first value, so that a large offset costs no digits.
        double offset = values[from];
        accumulate(times, values, from, to, start, length);
        double weight = normal[0][0];
        double[][] rows = new double[count][];
        int rank = 0;
        for (int i = 0; i < count && rank < to - from; i++) {
            double[] pivot = normal[i];
            if (pivot[i] <= UNSEEN * weight) {
                continue;
            }
            double root = Math.sqrt(pivot[i]);
            for (int j = i; j <= count; j++) {
                pivot[j] /= root;
            }
            for (int below = i + 1; below <= count; below++) {
                for (int j = below; j <= count; j++) {
                    normal[below][j] -= pivot[below] * pivot[j];
                }
            }
            double[] row = new double[count + 1];
            for (int degree = i; degree < count; degree++) {
                for (int k = 0; k < count; k++) {
                    row[k] += pivot[degree] * nodesToLegendre[degree][k];
                }
            }
            row[count] = pivot[count] + (i == 0 ? root * offset : 0);
            rows[rank++] = row;
        }
        return new ReducedSamples(Arrays.copyOf(rows, rank), Math.max(normal[count][count], 0), weight);
    }

    private static int runLength(double[] values, int index) {
        int first = index;
        int last = index;
        while (first > 0 && index - first < LONGEST_RUN && values[first - 1] == values[index]) {
            first--;
        }
        while (last + 1 < values.length && last - index < LONGEST_RUN && values[last + 1] == values[index]) {
            last++;
        }
        return Math.min(last - first + 1, LONGEST_RUN);
    }

    private void accumulate(double[] times, double[] values, int from, int to, double start, double length) {
        for (double[] row : normal) {
            Arrays.fill(row, 0);
        }
        basis[0] = 1;
        double weight = 1;
        for (int s = from; s < to; s++) {
            weight = s > from && values[s] == values[s - 1] ? weight : 1.0 / runLength(values, s);
            double x = 2 * (times[s] - start) / length - 1;
            basis[1] = x;
            for (int d = 1; d < count - 1; d++) {
                basis[d + 1] = ((2 * d + 1) * x * basis[d] - d * basis[d - 1]) / (d + 1);
            }
            basis[count] = values[s] - values[from];
            for (int i = 0; i <= count; i++) {
                double[] row = normal[i];
                double factor = weight * basis[i];
                for (int j = i; j <= count; j++) {
                    row[j] += factor * basis[j];
                }
            }
        }
    }
}
