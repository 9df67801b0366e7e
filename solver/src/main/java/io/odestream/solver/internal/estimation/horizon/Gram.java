package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;

/** Sums the outer products of whitened rows into {@link Evidence}. */
final class Gram {
    /** Rows wait until there are this many, to spare memory traffic. */
    private static final int TOGETHER = 4;

    private final int[] terms;
    private final TermColumns columns;
    private final double[][] lower;
    private final double[][] pending;
    private int waiting;

    Gram(int[] terms, TermColumns columns) {
        this.terms = terms;
        this.columns = columns;
        lower = new double[terms.length + 1][];
        Arrays.setAll(lower, i -> new double[i + 1]);
        pending = new double[TOGETHER][terms.length + 1];
    }

    /** Adds the first {@code count} of an element's rows, from which the nodes have been eliminated. */
    void add(double[][] rows, int count) {
        if (columns.addProducts(rows, count, lower)) {
            return;
        }
        for (int r = 0; r < count; r++) {
            columns.expand(rows[r], pending[waiting]);
            if (++waiting == TOGETHER) {
                flush();
            }
        }
    }

    /** Adds misfit that no coefficient can change. */
    void addMisfit(double misfit) {
        lower[terms.length][terms.length] += misfit;
    }

    private void flush() {
        for (int i = 0; i < lower.length; i++) {
            RowOperations.addByColumn(lower[i], pending, i, pending, 0, waiting, i + 1);
        }
        waiting = 0;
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
