package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.evidence.Cholesky;

/** The inner loops over rows. */
final class Vectors {
    private Vectors() {}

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
        return new double[] {evenB + oddB + Cholesky.dot(a, b, i, to), evenC + oddC + Cholesky.dot(a, c, i, to)};
    }

    static double squares(double[] a) {
        return Cholesky.dot(a, a, 0, a.length);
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
