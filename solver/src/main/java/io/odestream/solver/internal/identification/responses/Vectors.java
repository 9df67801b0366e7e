package io.odestream.solver.internal.identification.responses;

/** The inner loops over rows. */
final class Vectors {
    private Vectors() {}

    /** In four sums, which the processor works on side by side. */
    static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    /** The products of one vector with two others, for which it is read only once. */
    static double[] dots(double[] a, double[] b, double[] c, int from, int to) {
        double evenB = 0;
        double oddB = 0;
        double evenC = 0;
        double oddC = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            evenB += a[i] * b[i];
            evenC += a[i] * c[i];
            oddB += a[i + 1] * b[i + 1];
            oddC += a[i + 1] * c[i + 1];
        }
        return new double[] {evenB + oddB + dot(a, b, i, to), evenC + oddC + dot(a, c, i, to)};
    }

    static double squares(double[] a) {
        return dot(a, a, 0, a.length);
    }

    static void add(double[] target, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }

    static void scale(double[] target, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] *= factor;
        }
    }
}
