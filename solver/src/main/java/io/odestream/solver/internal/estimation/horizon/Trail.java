package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import java.util.Arrays;

/**
 * What a {@link Sweep} leaves behind for the backward pass: each element's map and terms, the rows that give its
 * first node from the next element's, the filtered rows of that next node, and how its readings and jumps depend on its
 * first node. The memory is one array for each thread, used again by every solve, so a trail is valid only until the
 * thread's next solve.
 */
final class Trail {
    private static final ThreadLocal<double[]> MEMORY = ThreadLocal.withInitial(() -> new double[0]);

    final int size;
    private final RowLayout layout;
    private final TermColumns terms;
    private final int width;

    /** The length of a map's row, which has no next node. */
    private final int mapWidth;

    /** Where each part begins within an element's stride; the rows on the first node are at 0. */
    private final int filteredAt;

    private final int jumpsAt;
    private final int readingsAt;
    private final int mapAt;
    private final int termsAt;
    private final int stride;
    private final double[] memory;
    private final double[] products;

    Trail(HorizonProblem problem, TermColumns terms) {
        this.terms = terms;
        layout = terms.layout();
        size = layout.size();
        width = layout.width();
        mapWidth = layout.next();
        filteredAt = size * width;
        jumpsAt = filteredAt + size * width;
        readingsAt = jumpsAt + size * 2 * size;
        mapAt = readingsAt + problem.noise().sensor().length * (layout.points() + 1) * size;
        termsAt = mapAt + layout.points() * size * mapWidth;
        stride = termsAt + terms.recordLength();
        int needed = Math.multiplyExact(stride, problem.guess().length());
        if (MEMORY.get().length < needed) {
            MEMORY.set(new double[needed]);
        }
        memory = MEMORY.get();
        products = new double[layout.points() * size];
    }

    /** Records the whitened row of one of an element's readings, which are counted through all states. */
    void recordReading(int element, int reading, double[] row) {
        System.arraycopy(row, layout.first(), memory, element * stride + readingsAt + reading * size, size);
    }

    /** Records the whitened row of a variable's jump at the end of an element. */
    void recordJump(int element, int variable, double[] row) {
        System.arraycopy(row, layout.first(), memory, element * stride + jumpsAt + variable * 2 * size, 2 * size);
    }

    void record(int element, double[][] map, double[][] link, double[][] filtered) {
        int at = element * stride;
        RowOperations.store(link, width, memory, at);
        RowOperations.store(filtered, width, memory, at + filteredAt);
        RowOperations.store(map, mapWidth, memory, at + mapAt);
        terms.record(memory, at + termsAt);
    }

    /** ∂(a whitened reading) / ∂(variable {@code of} at the element's first node). */
    double reading(int element, int reading, int of) {
        return memory[element * stride + readingsAt + reading * size + of];
    }

    /** ∂(a variable's whitened jump) / ∂(the element's first node); columns from {@code size} on are the next node's. */
    double jump(int element, int variable, int column) {
        return memory[element * stride + jumpsAt + variable * 2 * size + column];
    }

    /** An entry of the upper triangle on the element's first node; columns from {@code size} on are the next node's. */
    double link(int element, int row, int column) {
        return memory[element * stride + row * width + width - 2 * size + column];
    }

    /** An entry of the upper triangle on the node after the element, given no later data. */
    double filtered(int element, int row, int column) {
        return memory[element * stride + filteredAt + row * width + width - size + column];
    }

    /** The change of every node that goes with a change of the coefficients, which is in the order of the terms. */
    double[][] backward(Trajectory trajectory, double[] change) {
        double[][] steps = new double[trajectory.length()][];
        double[] unknowns = new double[width];
        for (int e = trajectory.length() - 1; e >= 0; e--) {
            Arrays.fill(unknowns, 0);
            terms.apply(change, memory, e * stride + termsAt, unknowns);
            unknowns[layout.constant()] = -1;
            if (trajectory.continues(e + 1)) {
                System.arraycopy(steps[e + 1], 0, unknowns, layout.next(), size);
            } else {
                substitute(e * stride + filteredAt, layout.next(), unknowns);
            }
            substitute(e * stride, layout.first(), unknowns);
            unknowns[layout.constant()] = 1;
            steps[e] = nodes(e * stride + mapAt, unknowns);
        }
        return steps;
    }

    /** Solves the triangle at {@code at} for the node whose columns begin at {@code node}, and which is still zero. */
    private void substitute(int at, int node, double[] unknowns) {
        multiply(at, size, width, unknowns);
        for (int i = size - 1; i >= 0; i--) {
            int row = at + i * width + node;
            double sum = products[i];
            for (int j = i + 1; j < size; j++) {
                sum += memory[row + j] * unknowns[node + j];
            }
            unknowns[node + i] = -sum / memory[row + i];
        }
    }

    private double[] nodes(int map, double[] unknowns) {
        int points = layout.points();
        multiply(map, points * size, mapWidth, unknowns);
        double[] nodes = new double[(points + 1) * size];
        for (int i = 0; i < size; i++) {
            nodes[i] = unknowns[layout.first() + i];
            for (int k = 0; k < points; k++) {
                nodes[(k + 1) * size + i] = products[i * points + k];
            }
        }
        return nodes;
    }

    /** Sets the products of some recorded rows with the unknowns. */
    private void multiply(int at, int rows, int length, double[] unknowns) {
        Arrays.fill(products, 0);
        RowOperations.addProducts(memory, at, rows, length, unknowns, 0, length, products, 0);
    }
}
