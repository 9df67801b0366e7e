package io.odestream.solver.internal.algebra.collocation;

/**
 * The samples of one state in one element, reduced to at most K + 1 rows with the same least-squares solution:
 * {@code Σ (y − x(t))² = Σ (target − weights · nodes)² + residual}.
 *
 * @param rows each holds the K + 1 weights of the nodes, then its target. The first row is the samples' mean
 * @param residual the sum of squares that no polynomial can remove
 * @param count the samples, each by its weight
 */
public record ReducedSamples(double[][] rows, double residual, double count) {

    /** The sum of squared errors of one state of an element's nodes, which are laid out as in {@link Trajectory}. */
    public double squaredError(double[] nodes, int state, int size) {
        double sum = residual;
        for (double[] row : rows) {
            double error = error(row, nodes, state, size);
            sum += error * error;
        }
        return sum;
    }

    /** One row's target less its prediction. */
    public static double error(double[] row, double[] nodes, int state, int size) {
        double error = row[row.length - 1];
        for (int k = 0; k < row.length - 1; k++) {
            error -= row[k] * nodes[k * size + state];
        }
        return error;
    }
}
