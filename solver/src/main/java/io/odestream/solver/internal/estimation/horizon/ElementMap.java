package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One element's collocation equations, linearised and solved: the change of each node after the first as an affine
 * function of the changes of the forcing and of the element's first node.
 *
 * <p>The equations of one variable form a block, which another variable enters only through the Jacobian. They are
 * eliminated block by block, and a block that the Jacobian does not couple costs nothing. An element with the length
 * and the Jacobian of the one before, as in a linear model on an even mesh, takes over that one's solution.
 */
final class ElementMap {
    /** The terms are evaluated for this many elements at once: enough for vector loops, few enough for the cache. */
    private static final int BATCH = 16;

    /** Lengths that differ by less than this share do so by the rounding of times. */
    private static final double SAME_LENGTH = 1e-10;

    private final CollocationScheme scheme;
    private final RowLayout layout;
    private final Dynamics dynamics;
    private final int size;
    private final int points;

    /** Where the equations' own matrix begins in a row, after the columns of the layout that a map has. */
    private final int matrix;

    /** The slopes and the Jacobian's entries, with a lane for each point of the batch. */
    private final double[][] slopes;

    private final double[][] jacobian;
    private final double[][] unforced;
    private final double[][] spare;
    private final double[] zeros;
    private final BlockInverse inverse;
    private @Nullable HorizonProblem evaluated;
    private int batchStart;
    private int batchEnd;

    /** The length and the Jacobian, with a lane for each point, that the rows are solved for; NaN if they are for none. */
    private double solvedLength = Double.NaN;

    private final double[][] solvedJacobian;

    /** By how much the equations are not met, in the place of their forcing in a row. */
    private final double[] defects;

    /** Row {@code i * points + k − 1} is variable i at node k, in the {@link RowLayout}. */
    final double[][] rows;

    /** A map that evaluates each of {@code columns}, among which are the problem's terms. */
    ElementMap(HorizonProblem problem, int[] columns) {
        scheme = problem.scheme();
        layout = RowLayout.of(problem);
        size = layout.size();
        points = layout.points();
        matrix = layout.next();
        dynamics = new Dynamics(problem.library(), problem.terms(), columns, BATCH * points);
        slopes = new double[size][BATCH * points];
        jacobian = new double[size * size][BATCH * points];
        rows = new double[points * size][matrix + points * size];
        unforced = new double[rows.length][];
        Arrays.setAll(unforced, r -> unforced(r / points, r % points));
        spare = new double[points][matrix + points * size];
        zeros = new double[matrix + points * size];
        inverse = new BlockInverse(points);
        solvedJacobian = new double[size * size][points];
        defects = new double[layout.constant()];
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
        double length = guess.element(element).length();
        findDefects(lane(element), length, guess.nodes()[element]);
        if (isSolvedFor(lane(element), length)) {
            for (double[] row : rows) {
                row[layout.constant()] = -Cholesky.dot(defects, row) / solvedLength;
            }
        } else {
            writeEquations(lane(element), length);
            eliminate(layout.forcing(0));
            solvedLength = length;
        }
    }

    /** Solves for the constant alone, after which {@link #correction} is a step of Newton's method. */
    void correct(Element element, double[] nodes, double[] coefficients) {
        evaluated = null;
        solvedLength = Double.NaN;
        setPoints(0, element, nodes);
        dynamics.linearise(coefficients, points, slopes, jacobian);
        findDefects(0, element.length(), nodes);
        writeEquations(0, element.length());
        eliminate(layout.constant());
    }

    /** The change of a variable at node k, from 1 on, that meets the equations if nothing else changes. */
    double correction(int k, int variable) {
        return rows[variable * points + k - 1][layout.constant()];
    }

    /** Writes the value of each column's term at each point of the element that has just been linearised. */
    void terms(int element, double[][] byPoint) {
        int lane = lane(element);
        for (int k = 0; k < points; k++) {
            double[] values = byPoint[k];
            for (int c = 0; c < values.length; c++) {
                values[c] = dynamics.term(c, lane + k);
            }
        }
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

    private void findDefects(int lane, double length, double[] nodes) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < points; k++) {
                double defect = -length * slopes[i][lane + k];
                for (int j = 1; j <= points; j++) {
                    defect += scheme.slope(k + 1, j) * (nodes[j * size + i] - nodes[i]);
                }
                defects[layout.forcing(i) + k] = defect;
            }
        }
    }

    private boolean isSolvedFor(int lane, double length) {
        boolean same = Math.abs(length - solvedLength) < SAME_LENGTH * length;
        for (int place = 0; same && place < jacobian.length; place++) {
            for (int k = 0; k < points; k++) {
                same &= jacobian[place][lane + k] == solvedJacobian[place][k];
            }
        }
        return same;
    }

    /** {@code Σⱼ slope(k, j) δxⱼ − h J δxₖ = h δf − defect} at each point k, with node 0 moved to the right. */
    private void writeEquations(int lane, double length) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < points; k++) {
                double[] row = rows[i * points + k];
                System.arraycopy(unforced[i * points + k], 0, row, 0, row.length);
                for (int v = 0; v < size; v++) {
                    double entry = jacobian[i * size + v][lane + k];
                    solvedJacobian[i * size + v][k] = entry;
                    row[matrix + v * points + k] -= length * entry;
                }
                row[layout.forcing(i) + k] = length;
                row[layout.constant()] = -defects[layout.forcing(i) + k];
            }
        }
    }

    /** The part of an equation that is the same in every element. */
    private double[] unforced(int variable, int k) {
        double[] row = new double[matrix + points * size];
        for (int j = 0; j < points; j++) {
            row[matrix + variable * points + j] = scheme.slope(k + 1, j + 1);
        }
        row[layout.first() + variable] = -scheme.slope(k + 1, 0);
        return row;
    }

    /** Gauss-Jordan elimination, from the last variable to the first, of the columns from {@code from} on. */
    private void eliminate(int from) {
        for (int variable = size - 1; variable >= 0; variable--) {
            int top = variable * points;
            int block = matrix + top;
            inverse.invert(rows, top, block);
            for (int k = 0; k < points; k++) {
                RowOperations.combine(spare[k], zeros, 1, inverse.rows[k], points, rows, top, points, from, block);
            }
            for (int k = 0; k < points; k++) {
                double[] solved = spare[k];
                spare[k] = rows[top + k];
                rows[top + k] = solved;
            }
            // The forcing of the variables that are still to go has not reached this block.
            int reached = Math.max(from, layout.forcing(variable));
            for (int r = 0; r < rows.length; r++) {
                if ((r < top || r >= top + points) && isCoupled(rows[r], block)) {
                    RowOperations.combine(rows[r], rows[r], -1, rows[r], block, rows, top, points, reached, block);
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
