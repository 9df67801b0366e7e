package io.odestream.solver.internal.estimation.ipopt;

import java.util.Arrays;

/** A sparse matrix as a list of entries. Entries in one place add, here as in Ipopt. */
final class Triplets {
    private int[] rows = new int[64];
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private int size;

    void add(int row, int column, double value) {
        if (size == values.length) {
            reserve(2 * size);
        }
        rows[size] = row;
        columns[size] = column;
        values[size++] = value;
    }

    /** Adds an entry of a symmetric matrix, of which only the lower triangle is kept. */
    void addSymmetric(int one, int other, double value) {
        add(Math.max(one, other), Math.min(one, other), value);
    }

    /** A multiple of this matrix, with room to grow. */
    Triplets times(double factor) {
        Triplets multiple = new Triplets();
        multiple.rows = rows;
        multiple.columns = columns;
        multiple.values = values;
        multiple.size = size;
        multiple.reserve(2 * size + 1);
        for (int entry = 0; entry < size; entry++) {
            multiple.values[entry] *= factor;
        }
        return multiple;
    }

    private void reserve(int capacity) {
        rows = Arrays.copyOf(rows, capacity);
        columns = Arrays.copyOf(columns, capacity);
        values = Arrays.copyOf(values, capacity);
    }

    /** Adds the product of this matrix and a vector to {@code sum}. */
    void multiply(double[] vector, double[] sum) {
        for (int entry = 0; entry < size; entry++) {
            sum[rows[entry]] += values[entry] * vector[columns[entry]];
        }
    }

    int size() {
        return size;
    }

    int[] rows() {
        return Arrays.copyOf(rows, size);
    }

    int[] columns() {
        return Arrays.copyOf(columns, size);
    }

    double[] values() {
        return Arrays.copyOf(values, size);
    }
}
