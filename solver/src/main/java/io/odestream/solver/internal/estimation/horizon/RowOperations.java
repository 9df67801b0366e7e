package io.odestream.solver.internal.estimation.horizon;

/** The kernel's inner loops. One that writes a row indexes all its arrays alike, which lets the JIT vectorise it. */
final class RowOperations {
    private RowOperations() {}

    /**
     * {@code target = base + scale × Σₖ factors[at + k] × rows[first + k]} for k up to {@code count}, which is above zero.
     * The base may be the target itself.
     */
    static void combine(
            double[] target,
            double[] base,
            double scale,
            double[] factors,
            int at,
            double[][] rows,
            int first,
            int count,
            int from,
            int to) {
        for (int k = 0; k < count; k += 4) {
            int left = count - k;
            double[] a = rows[first + k];
            addFour(
                    target,
                    k == 0 ? base : target,
                    scale * factors[at + k],
                    a,
                    left > 1 ? scale * factors[at + k + 1] : 0,
                    left > 1 ? rows[first + k + 1] : a,
                    left > 2 ? scale * factors[at + k + 2] : 0,
                    left > 2 ? rows[first + k + 2] : a,
                    left > 3 ? scale * factors[at + k + 3] : 0,
                    left > 3 ? rows[first + k + 3] : a,
                    from,
                    to);
        }
    }

    /** Adds {@code Σₖ factors[k][column] × rows[first + k]}, for k up to {@code count}, to the start of a row. */
    static void addByColumn(
            double[] target, double[][] factors, int column, double[][] rows, int first, int count, int to) {
        for (int k = 0; k < count; k += 4) {
            int left = count - k;
            double[] a = rows[first + k];
            addFour(
                    target,
                    target,
                    factors[k][column],
                    a,
                    left > 1 ? factors[k + 1][column] : 0,
                    left > 1 ? rows[first + k + 1] : a,
                    left > 2 ? factors[k + 2][column] : 0,
                    left > 2 ? rows[first + k + 2] : a,
                    left > 3 ? factors[k + 3][column] : 0,
                    left > 3 ? rows[first + k + 3] : a,
                    0,
                    to);
        }
    }

    /** Four rows at a time spare memory traffic and the cost of entering a loop. With more it is not vectorised. */
    private static void addFour(
            double[] target,
            double[] base,
            double p,
            double[] a,
            double q,
            double[] b,
            double r,
            double[] c,
            double s,
            double[] d,
            int from,
            int to) {
        for (int j = from; j < to; j++) {
            target[j] = base[j] + ((p * a[j] + q * b[j]) + (r * c[j] + s * d[j]));
        }
    }

    /**
     * A Givens rotation that moves {@code row}'s entry in one column into {@code pivot}. The pivot's entry stays positive,
     * so what is left of a row keeps its sign.
     */
    static void rotate(double[] pivot, double[] row, int column, int width) {
        double b = row[column];
        if (b == 0) {
            return;
        }
        double a = pivot[column];
        double inverse = 1 / Math.sqrt(a * a + b * b);
        double cosine = a * inverse;
        double sine = b * inverse;
        for (int j = 0; j < width; j++) {
            double p = pivot[j];
            double r = row[j];
            pivot[j] = cosine * p + sine * r;
            row[j] = cosine * r - sine * p;
        }
        row[column] = 0;
    }

    /** Writes the start of each row to a flat array, one after the other. */
    static void store(double[][] rows, int length, double[] memory, int at) {
        for (int r = 0; r < rows.length; r++) {
            System.arraycopy(rows[r], 0, memory, at + r * length, length);
        }
    }

    /**
     * Adds the product of each stored row with a vector to the sums from {@code first} on. It takes four rows at a time,
     * so that an addition need not wait for the one before.
     */
    static void addProducts(
            double[] memory,
            int at,
            int rows,
            int length,
            double[] vector,
            int from,
            int to,
            double[] sums,
            int first) {
        for (int r = 0; r < rows; r += 4) {
            int left = rows - r;
            int a = at + r * length;
            int b = left > 1 ? a + length : a;
            int c = left > 2 ? b + length : a;
            int d = left > 3 ? c + length : a;
            double p = 0;
            double q = 0;
            double s = 0;
            double t = 0;
            for (int j = from; j < to; j++) {
                p += memory[a + j] * vector[j];
                q += memory[b + j] * vector[j];
                s += memory[c + j] * vector[j];
                t += memory[d + j] * vector[j];
            }
            sums[first + r] += p;
            if (left > 1) {
                sums[first + r + 1] += q;
            }
            if (left > 2) {
                sums[first + r + 2] += s;
            }
            if (left > 3) {
                sums[first + r + 3] += t;
            }
        }
    }
}
