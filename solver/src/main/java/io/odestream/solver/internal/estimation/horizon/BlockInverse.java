package io.odestream.solver.internal.estimation.horizon;

/** Inverts a small block of a matrix: one of four rows, as standard collocation has, in closed form. */
final class BlockInverse {
    private final int size;

    /** The block, then the identity; after {@link #invert}, the inverse is from column {@code size} on. */
    final double[][] rows;

    BlockInverse(int size) {
        this.size = size;
        rows = new double[size][2 * size];
    }

    /** Inverts the block whose first entry is in row {@code top} and column {@code left}. */
    void invert(double[][] matrix, int top, int left) {
        if (size == 4) {
            byCofactors(matrix[top], matrix[top + 1], matrix[top + 2], matrix[top + 3], left);
        } else {
            byElimination(matrix, top, left);
        }
    }

    private void byCofactors(double[] a, double[] b, double[] c, double[] d, int left) {
        writeCofactors(b, c, d, left, 4, 1);
        double determinant = 0;
        for (int j = 0; j < 4; j++) {
            determinant += a[left + j] * rows[j][4];
        }
        double scale = 1 / determinant;
        for (int j = 0; j < 4; j++) {
            rows[j][4] *= scale;
        }
        writeCofactors(a, c, d, left, 5, -scale);
        writeCofactors(d, a, b, left, 6, scale);
        writeCofactors(c, a, b, left, 7, -scale);
    }

    /** Writes a multiple of the cofactors of a first row above these three to a column. Minors are named for their columns. */
    private void writeCofactors(double[] second, double[] third, double[] fourth, int left, int column, double scale) {
        double minor01 = minor(third, fourth, left, left + 1);
        double minor02 = minor(third, fourth, left, left + 2);
        double minor03 = minor(third, fourth, left, left + 3);
        double minor12 = minor(third, fourth, left + 1, left + 2);
        double minor13 = minor(third, fourth, left + 1, left + 3);
        double minor23 = minor(third, fourth, left + 2, left + 3);
        double at0 = scale * second[left];
        double at1 = scale * second[left + 1];
        double at2 = scale * second[left + 2];
        double at3 = scale * second[left + 3];
        rows[0][column] = at1 * minor23 - at2 * minor13 + at3 * minor12;
        rows[1][column] = at2 * minor03 - at0 * minor23 - at3 * minor02;
        rows[2][column] = at0 * minor13 - at1 * minor03 + at3 * minor01;
        rows[3][column] = at1 * minor02 - at0 * minor12 - at2 * minor01;
    }

    private static double minor(double[] upper, double[] lower, int i, int j) {
        return upper[i] * lower[j] - upper[j] * lower[i];
    }

    /** Gauss-Jordan elimination with row pivoting. */
    private void byElimination(double[][] matrix, int top, int left) {
        for (int r = 0; r < size; r++) {
            for (int c = 0; c < size; c++) {
                rows[r][c] = matrix[top + r][left + c];
                rows[r][size + c] = r == c ? 1 : 0;
            }
        }
        for (int p = 0; p < size; p++) {
            double[] pivot = raisePivot(p);
            double inverse = 1 / pivot[p];
            for (int r = 0; r < size; r++) {
                double[] row = rows[r];
                double factor = r == p ? 0 : row[p] * inverse;
                for (int c = p + 1; c < row.length; c++) {
                    row[c] -= factor * pivot[c];
                }
            }
            for (int c = p + 1; c < pivot.length; c++) {
                pivot[c] *= inverse;
            }
        }
    }

    private double[] raisePivot(int p) {
        int best = p;
        for (int r = p + 1; r < size; r++) {
            best = Math.abs(rows[r][p]) > Math.abs(rows[best][p]) ? r : best;
        }
        double[] pivot = rows[best];
        rows[best] = rows[p];
        rows[p] = pivot;
        return pivot;
    }
}
