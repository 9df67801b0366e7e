package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import java.util.Arrays;

/**
 * What a {@link Sweep} leaves behind for the backward pass: each element's map, the rows that give its first node from
 * the next element's, and the filtered rows of that next node. The memory is one array for each thread, used again by
 * every solve, so a trail is valid only until the thread's next solve.
 */
final class Trail {
    private static final ThreadLocal<double[]> MEMORY = ThreadLocal.withInitial(() -> new double[0]);

    final int size;
    final int constant;
    private final int width;
    private final int mapRows;
    private final int stride;
    private final double[] memory;

    Trail(HorizonProblem problem) {
        size = problem.library().variables().size();
        constant = problem.terms().length;
        width = constant + 1 + size;
        mapRows = problem.scheme().points() * size;
        stride = mapRows * width + 2 * size * (width + size);
        int needed = Math.multiplyExact(stride, problem.guess().length());
        if (MEMORY.get().length < needed) {
            MEMORY.set(new double[needed]);
        }
        memory = MEMORY.get();
    }

    void record(int element, double[][] map, double[][] link, double[][] filtered) {
        int at = element * stride;
        for (double[][] rows : new double[][][] {map, link, filtered}) {
            for (double[] row : rows) {
                System.arraycopy(row, 0, memory, at, row.length);
                at += row.length;
            }
        }
    }

    /** ∂(variable at node k) / ∂(variable {@code of} at node 0). */
    double sensitivity(int element, int k, int variable, int of) {
        if (k == 0) {
            return variable == of ? 1 : 0;
        }
        return memory[element * stride + ((k - 1) * size + variable) * width + constant + 1 + of];
    }

    /** An entry of the upper triangle on the element's first node; columns from {@code size} on are the next node's. */
    double link(int element, int row, int column) {
        return memory[linkRow(element, row) + constant + 1 + column];
    }

    /** An entry of the upper triangle on the node after the element, given no later data. */
    double filtered(int element, int row, int column) {
        return memory[linkRow(element, size + row) + width + column];
    }

    private int linkRow(int element, int row) {
        return element * stride + mapRows * width + row * (width + size);
    }

    /** The change of every node that goes with a change of the coefficients, which is in the order of the terms. */
    double[][] backward(Trajectory trajectory, double[] change) {
        double[][] steps = new double[trajectory.length()][mapRows + size];
        // The unknowns in the layout of a row: the coefficients, the constant, this first node, the next.
        double[] unknowns = Arrays.copyOf(change, width + size);
        for (int e = trajectory.length() - 1; e >= 0; e--) {
            unknowns[constant] = -1;
            if (trajectory.continues(e + 1)) {
                System.arraycopy(steps[e + 1], 0, unknowns, width, size);
            } else {
                substitute(e, size, width, unknowns);
            }
            substitute(e, 0, constant + 1, unknowns);
            unknowns[constant] = 1;
            System.arraycopy(unknowns, constant + 1, steps[e], 0, size);
            for (int r = 0; r < mapRows; r++) {
                steps[e][size + r] = dot(e * stride + r * width, unknowns, width);
            }
        }
        return steps;
    }

    private void substitute(int element, int firstRow, int firstColumn, double[] unknowns) {
        Arrays.fill(unknowns, firstColumn, firstColumn + size, 0);
        for (int i = size - 1; i >= 0; i--) {
            int row = linkRow(element, firstRow + i);
            unknowns[firstColumn + i] = -dot(row, unknowns, width + size) / memory[row + firstColumn + i];
        }
    }

    private double dot(int row, double[] unknowns, int length) {
        double sum = 0;
        for (int j = 0; j < length; j++) {
            sum += memory[row + j] * unknowns[j];
        }
        return sum;
    }
}
