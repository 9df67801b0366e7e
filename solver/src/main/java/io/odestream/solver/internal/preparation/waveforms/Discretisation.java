package io.odestream.solver.internal.preparation.waveforms;

/** Solves {@code x' = A x + b u} over a cell on which u is a cubic, by the exponential of one larger matrix (Van Loan, 1978). */
final class Discretisation {
    /** Taylor terms for a matrix that has been scaled to a norm of a half; the next is below rounding. */
    private static final int TERMS = 12;

    private Discretisation() {}

    /**
     * For each node after the first and each state, the weights of the input's four nodes and then of the first state.
     *
     * @param system the rows of {@code [A b]}, with the cell as the unit of time
     */
    static double[][][] of(double[][] system) {
        int states = system.length;
        int size = states + Cubic.NODES;
        double[][] whole = new double[size][size];
        for (int i = 0; i < size - 1; i++) {
            if (i < states) {
                System.arraycopy(system[i], 0, whole[i], 0, states + 1);
            } else {
                whole[i][i + 1] = 1;
            }
        }
        double[][] third = exponential(whole, 1.0 / (Cubic.NODES - 1));
        double[][][] weights = new double[Cubic.NODES - 1][states][size];
        double[][] reached = third;
        for (double[][] atNode : weights) {
            for (int i = 0; i < states; i++) {
                System.arraycopy(reached[i], 0, atNode[i], Cubic.NODES, states);
                for (int node = 0; node < Cubic.NODES; node++) {
                    for (int d = 0; d < Cubic.NODES; d++) {
                        atNode[i][node] += reached[i][states + d] * Cubic.DERIVATIVES[d][node];
                    }
                }
            }
            reached = product(reached, third, 1);
        }
        return weights;
    }

    private static double[][] exponential(double[][] matrix, double time) {
        double norm = 0;
        for (double[] row : matrix) {
            for (double entry : row) {
                norm += Math.abs(entry) * time;
            }
        }
        int squarings = Math.max(0, Math.getExponent(norm) + 2);
        double[][] sum = new double[matrix.length][matrix.length];
        for (int term = TERMS; term > 0; term--) {
            sum = product(matrix, sum, Math.scalb(time, -squarings) / term);
            for (int i = 0; i < sum.length; i++) {
                sum[i][i] += 1;
            }
        }
        for (int i = 0; i < squarings; i++) {
            sum = product(sum, sum, 1);
        }
        return sum;
    }

    private static double[][] product(double[][] left, double[][] right, double factor) {
        double[][] product = new double[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < left.length; k++) {
                for (int j = 0; j < left.length && left[i][k] != 0; j++) {
                    product[i][j] += factor * left[i][k] * right[k][j];
                }
            }
        }
        return product;
    }
}
