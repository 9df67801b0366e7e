package io.odestream.solver.internal.estimation.horizon;

/** The kernel's inner loops. Each indexes all its arrays alike, which lets the JIT vectorise it. */
final class Rows {
    private Rows() {}

    static void add(double[] target, double factor, double[] source, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] += factor * source[j];
        }
    }

    static void scale(double[] target, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] *= factor;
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
}
