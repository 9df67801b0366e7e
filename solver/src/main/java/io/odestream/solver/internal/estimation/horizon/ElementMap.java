package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import java.util.Arrays;

/**
 * One element's collocation equations, linearised and solved: the change of each node after the first as an affine
 * function of the changes of the coefficients and of the element's first node.
 *
 * <p>Rows here and in {@link Sweep} share one layout: a column for each term, the constant, then a column for each
 * variable of the first node.
 */
final class ElementMap {
    private final CollocationScheme scheme;
    private final Dynamics dynamics;
    private final int size;
    private final int points;
    private final int constant;
    private final double[][] matrix;
    private final double[] slope;
    private final double[] jacobian;

    /** Row {@code (k − 1) * size + i} is variable i at node k. */
    final double[][] rows;

    /** A map with a column for each of {@code columns}, among which are the problem's terms. */
    ElementMap(HorizonProblem problem, int[] columns) {
        scheme = problem.scheme();
        size = problem.library().variables().size();
        points = scheme.points();
        constant = columns.length;
        dynamics = new Dynamics(problem.library(), problem.terms(), columns, points);
        matrix = new double[points * size][points * size];
        rows = new double[points * size][constant + 1 + size];
        slope = new double[size];
        jacobian = new double[size * size];
    }

    void linearise(Element element, double[] nodes, double[] coefficients) {
        int inputs = element.inputs().length / points;
        for (int k = 0; k < points; k++) {
            for (int i = 0; i < size; i++) {
                dynamics.set(i, k, nodes[(k + 1) * size + i]);
            }
            for (int u = 0; u < inputs; u++) {
                dynamics.set(size + u, k, element.inputs()[k * inputs + u]);
            }
        }
        dynamics.evaluate();
        for (int k = 0; k < points; k++) {
            writeEquations(k, element.length(), nodes, coefficients);
        }
        eliminate();
    }

    /** {@code Σⱼ slope(k, j) δxⱼ − h J δxₖ = h Θ δξ − defect}, with node 0 moved to the right. */
    private void writeEquations(int k, double length, double[] nodes, double[] coefficients) {
        dynamics.slope(coefficients, k, slope);
        dynamics.jacobian(coefficients, k, jacobian);
        for (int i = 0; i < size; i++) {
            double[] left = matrix[k * size + i];
            double[] right = rows[k * size + i];
            Arrays.fill(left, 0);
            Arrays.fill(right, 0);
            double defect = -length * slope[i];
            for (int j = 0; j < points; j++) {
                double weight = scheme.slope(k + 1, j + 1);
                left[j * size + i] = weight;
                defect += weight * (nodes[(j + 1) * size + i] - nodes[i]);
            }
            for (int v = 0; v < size; v++) {
                left[k * size + v] -= length * jacobian[i * size + v];
            }
            right[constant] = -defect;
            right[constant + 1 + i] = -scheme.slope(k + 1, 0);
        }
        for (int c = 0; c < constant; c++) {
            rows[k * size + dynamics.row(c)][c] = length * dynamics.term(c, k);
        }
    }

    /** Gauss-Jordan elimination with row pivoting. */
    private void eliminate() {
        int count = matrix.length;
        for (int p = 0; p < count; p++) {
            int best = p;
            for (int r = p + size; r < count; r += size) {
                best = Math.abs(matrix[r][p]) > Math.abs(matrix[best][p]) ? r : best;
            }
            swap(matrix, p, best);
            swap(rows, p, best);
            double[] pivot = matrix[p];
            double[] right = rows[p];
            double inverse = 1 / pivot[p];
            Rows.scale(pivot, inverse, p + 1, count);
            Rows.scale(right, inverse, 0, right.length);
            for (int r = 0; r < count; r++) {
                double factor = matrix[r][p];
                if (r != p && factor != 0) {
                    Rows.add(matrix[r], -factor, pivot, p + 1, count);
                    Rows.add(rows[r], -factor, right, 0, right.length);
                }
            }
        }
    }

    private static void swap(double[][] rows, int a, int b) {
        double[] row = rows[a];
        rows[a] = rows[b];
        rows[b] = row;
    }

    /** Writes the row of {@code scale × Σₖ weights[k] δx(node k)} for one variable. */
    void combine(double[] weights, int variable, double scale, double[] row) {
        int width = constant + 1 + size;
        Arrays.fill(row, 0);
        for (int k = 1; k <= points; k++) {
            if (weights[k] != 0) {
                Rows.add(row, scale * weights[k], rows[(k - 1) * size + variable], 0, width);
            }
        }
        row[constant + 1 + variable] += scale * weights[0];
    }
}
