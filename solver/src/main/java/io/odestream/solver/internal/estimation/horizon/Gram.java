package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;

/**
 * Sums the outer products of whitened rows into {@link Evidence}, which with many terms is most of a sweep's work. An
 * element's few rows are expanded and multiplied out. Many are multiplied while still short, since a term has only as
 * many ways into an element as there are points and variables, however many rows there are.
 */
final class Gram {
    /** Long rows wait until there are this many, to spare memory traffic. */
    private static final int TOGETHER = 4;

    private final int[] terms;
    private final TermColumns columns;
    private final RowLayout layout;
    private final double[][] lower;
    private final double[][] pending;
    private int waiting;

    /** For each column of a short row up to the constant, its product with every term's column. */
    private final double[][] products;

    private final double[] shortProducts;

    Gram(int[] terms, TermColumns columns, RowLayout layout) {
        this.terms = terms;
        this.columns = columns;
        this.layout = layout;
        lower = new double[terms.length + 1][];
        Arrays.setAll(lower, i -> new double[i + 1]);
        pending = new double[TOGETHER][terms.length + 1];
        products = new double[layout.first()][terms.length + 1];
        shortProducts = new double[layout.first()];
    }

    /** Adds the first {@code count} of an element's short rows, from which the nodes have been eliminated. */
    void add(double[][] rows, int count) {
        if (isCheaperShort(count)) {
            multiplyShort(rows, count);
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

    /** Compares the multiplications of the two ways. */
    private boolean isCheaperShort(int rows) {
        double ways = layout.points() + layout.size();
        double width = layout.first();
        double triangle = terms.length * (terms.length + 1.0) / 2;
        double expansion = ways * terms.length;
        return rows * width * width + width * expansion + ways * triangle < rows * (expansion + triangle);
    }

    private void multiplyShort(double[][] rows, int count) {
        for (int column = 0; column < products.length; column++) {
            Arrays.fill(shortProducts, 0);
            RowOperations.addByColumn(shortProducts, rows, column, rows, 0, count, products.length);
            columns.expand(shortProducts, products[column]);
        }
        int size = layout.size();
        int points = layout.points();
        for (int g = 0; g < columns.driven.length; g++) {
            int forcing = layout.forcing(columns.driven[g]);
            for (int c = columns.bounds[g]; c < columns.bounds[g + 1]; c++) {
                RowOperations.addByColumn(lower[c], columns.carried, c, products, 0, size, c + 1);
                RowOperations.addByColumn(lower[c], columns.values, c, products, forcing, points, c + 1);
            }
        }
        double[] constants = lower[terms.length];
        for (int c = 0; c < constants.length; c++) {
            constants[c] += products[layout.constant()][c];
        }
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
