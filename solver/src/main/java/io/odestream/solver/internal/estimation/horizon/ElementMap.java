package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One element's collocation equations, linearised and solved: the change of each node after the first as an affine
 * function of the changes of the coefficients and of the element's first node.
 *
 * <p>The equations of one variable form a block, which another variable enters only through the Jacobian. They are
 * eliminated block by block, and a block that the Jacobian does not couple costs nothing.
 */
final class ElementMap {
    /** The terms are evaluated for this many elements at once: enough for vector loops, few enough for the cache. */
    private static final int BATCH = 16;

    private final CollocationScheme scheme;
    private final TermColumns columns;
    private final RowLayout layout;
    private final Dynamics dynamics;
    private final int size;
    private final int points;

    /** Where the equations' own matrix begins in a row: in the place of the next element's node, which a map lacks. */
    private final int matrix;

    /** The slopes and the Jacobian's entries, with a lane for each point of the batch. */
    private final double[][] slopes;

    private final double[][] jacobian;
    private @Nullable HorizonProblem evaluated;
    private int batchStart;
    private int batchEnd;

    private final double[][] unforced;
    private final double[][] spare;
    private final double[] zeros;
    private final BlockInverse inverse;

    /** Row {@code i * points + k − 1} is variable i at node k, in the {@link RowLayout}. */
    final double[][] rows;

    /** A map for coefficients that do not change. */
    ElementMap(HorizonProblem problem) {
        this(problem, problem.terms(), new DirectColumns(problem, 0));
    }

    /** A map with columns for some terms, among which are the problem's. */
    ElementMap(HorizonProblem problem, int[] terms, TermColumns columns) {
        this.columns = columns;
        scheme = problem.scheme();
        layout = columns.layout();
        size = layout.size();
        points = layout.points();
        matrix = layout.next();
        dynamics = new Dynamics(problem.library(), problem.terms(), terms, BATCH * points);
        slopes = new double[size][BATCH * points];
        jacobian = new double[size * size][BATCH * points];
        zeros = new double[matrix + points * size];
        rows = new double[points * size][zeros.length];
        spare = new double[points][zeros.length];
        unforced = new double[rows.length][];
        Arrays.setAll(unforced, r -> unforced(r / points, r % points));
        inverse = new BlockInverse(points);
    }

    /** The part of an equation that is the same in every element. */
    private double[] unforced(int variable, int k) {
        double[] row = zeros.clone();
        for (int j = 0; j < points; j++) {
            row[matrix + variable * points + j] = scheme.slope(k + 1, j + 1);
        }
        row[layout.first() + variable] = -scheme.slope(k + 1, 0);
        return row;
    }

    /** Linearises one of a problem's elements at the problem's starting point. It is quickest in ascending order. */
    @SuppressWarnings("ReferenceEquality") // a problem never changes, and to compare two would cost more than the batch
    void linearise(HorizonProblem problem, int element) {
        Trajectory guess = problem.guess();
        if (problem != evaluated || element < batchStart || element >= batchEnd) {
            evaluated = problem;
            batchStart = element;
            batchEnd = Math.min(element + BATCH, guess.length());
            for (int e = batchStart; e < batchEnd; e++) {
                setPoints(lane(e), guess.element(e), guess.nodes()[e]);
            }
            dynamics.linearise(problem.coefficients(), lane(batchEnd), slopes, jacobian);
        }
        writeEquations(lane(element), guess.element(element).length(), guess.nodes()[element]);
        eliminate();
    }

    /** Linearises one element at any nodes and coefficients. */
    void linearise(Element element, double[] nodes, double[] coefficients) {
        evaluated = null;
        setPoints(0, element, nodes);
        dynamics.linearise(coefficients, points, slopes, jacobian);
        writeEquations(0, element.length(), nodes);
        eliminate();
    }

    /** The step of Newton's method for a variable at node k, from 1 on. */
    double correction(int k, int variable) {
        return rows[variable * points + k - 1][layout.constant()];
    }

    /** Writes the row of {@code scale × Σₖ weights[k] δx(node k)} for one variable, up to the next node's columns. */
    void combine(double[] weights, int variable, double scale, double[] row) {
        RowOperations.combine(row, zeros, scale, weights, 1, rows, variable * points, points, 0, matrix);
        row[layout.first() + variable] += scale * weights[0];
    }

    private int lane(int element) {
        return (element - batchStart) * points;
    }

    private void setPoints(int lane, Element element, double[] nodes) {
        int inputs = element.inputs().length / points;
        for (int k = 0; k < points; k++) {
            for (int i = 0; i < size; i++) {
                dynamics.set(i, lane + k, nodes[(k + 1) * size + i]);
            }
            for (int u = 0; u < inputs; u++) {
                dynamics.set(size + u, lane + k, element.inputs()[k * inputs + u]);
            }
        }
    }

    /** {@code Σⱼ slope(k, j) δxⱼ − h J δxₖ = h Θ δξ − defect} at each point k, with node 0 moved to the right. */
    private void writeEquations(int lane, double length, double[] nodes) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < points; k++) {
                double[] row = rows[i * points + k];
                System.arraycopy(unforced[i * points + k], 0, row, 0, row.length);
                double defect = -length * slopes[i][lane + k];
                for (int j = 0; j < points; j++) {
                    defect += scheme.slope(k + 1, j + 1) * (nodes[(j + 1) * size + i] - nodes[i]);
                }
                row[layout.constant()] = -defect;
                for (int v = 0; v < size; v++) {
                    row[matrix + v * points + k] -= length * jacobian[i * size + v][lane + k];
                }
            }
        }
        columns.force(dynamics, lane, length, rows);
    }

    /** Gauss-Jordan elimination, from the last variable to the first. */
    private void eliminate() {
        for (int variable = size - 1; variable >= 0; variable--) {
            int top = variable * points;
            int block = matrix + top;
            inverse.invert(rows, top, block);
            for (int k = 0; k < points; k++) {
                RowOperations.combine(spare[k], zeros, 1, inverse.rows[k], points, rows, top, points, 0, block);
            }
            for (int k = 0; k < points; k++) {
                double[] solved = spare[k];
                spare[k] = rows[top + k];
                rows[top + k] = solved;
            }
            int from = columns.firstForcedBy(variable);
            for (int r = 0; r < rows.length; r++) {
                if ((r < top || r >= top + points) && isCoupled(rows[r], block)) {
                    RowOperations.combine(rows[r], rows[r], -1, rows[r], block, rows, top, points, from, block);
                }
            }
        }
    }

    private boolean isCoupled(double[] row, int block) {
        for (int k = 0; k < points; k++) {
            if (row[block + k] != 0) {
                return true;
            }
        }
        return false;
    }
}
