package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;

/** Sums the outer products of whitened rows into {@link Evidence}, four rows at a time to spare memory traffic. */
final class Gram {
    private final int[] terms;
    private final double[][] lower;
    private final double[][] pending;
    private int waiting;

    Gram(int[] terms, int width) {
        this.terms = terms;
        lower = new double[terms.length + 1][];
        Arrays.setAll(lower, i -> new double[i + 1]);
        pending = new double[4][width];
    }

    /** The array in which to build the next row. */
    double[] next() {
        return pending[waiting];
    }

    /** Takes the row that was built in {@link #next()}. */
    void take() {
        if (++waiting == pending.length) {
            flush();
        }
    }

    /** Adds misfit that no coefficient can change. */
    void addMisfit(double misfit) {
        lower[terms.length][terms.length] += misfit;
    }

    private void flush() {
        for (int unused = waiting; unused < pending.length; unused++) {
            Arrays.fill(pending[unused], 0);
        }
        double[] a = pending[0];
        double[] b = pending[1];
        double[] c = pending[2];
        double[] d = pending[3];
        for (int i = 0; i < lower.length; i++) {
            addFour(lower[i], a[i], a, b[i], b, c[i], c, d[i], d);
        }
        waiting = 0;
    }

    private static void addFour(
            double[] sum, double p, double[] a, double q, double[] b, double r, double[] c, double s, double[] d) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
        }
    }

    /** The evidence of the rows since the last call. A term that overflowed gets none. */
    Evidence drain(double[] centre) {
        flush();
        int count = terms.length;
        double[][] information = new double[count][count];
        double[] gradient = new double[count];
        for (int i = 0; i < count; i++) {
            if (Double.isFinite(lower[i][i])) {
                gradient[i] = lower[count][i];
                for (int j = 0; j <= i; j++) {
                    information[i][j] = Double.isFinite(lower[j][j]) ? lower[i][j] : 0;
                    information[j][i] = information[i][j];
                }
            }
        }
        Evidence evidence = new Evidence(terms, centre, information, gradient, lower[count][count]);
        for (double[] row : lower) {
            Arrays.fill(row, 0);
        }
        return evidence;
    }
}
