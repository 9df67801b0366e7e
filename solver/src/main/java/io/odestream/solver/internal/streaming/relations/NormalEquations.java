package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The normal equations of some rows; only the lower triangle is filled. */
record NormalEquations(double[][] products, double[] pull) {
    /** A block that is taken out leaves this share behind, so that a column which moves only there stays determined. */
    private static final double TRACE = 1e-3;

    static NormalEquations of(int size, double[][] rows, double[] target, int from, int to) {
        NormalEquations normal = new NormalEquations(new double[size][size], new double[size]);
        for (int row = from; row < to; row++) {
            for (int i = 0; i < size; i++) {
                normal.pull[i] += rows[row][i] * target[row];
                for (int j = 0; j <= i; j++) {
                    normal.products[i][j] += rows[row][i] * rows[row][j];
                }
            }
        }
        return normal;
    }

    NormalEquations without(NormalEquations block) {
        double[][] rest = new double[pull.length][];
        Arrays.setAll(rest, i -> less(products[i], block.products[i]));
        return new NormalEquations(rest, less(pull, block.pull));
    }

    private static double[] less(double[] whole, double[] part) {
        double[] rest = new double[whole.length];
        Arrays.setAll(rest, i -> whole[i] - (1 - TRACE) * part[i]);
        return rest;
    }

    Cholesky factor(int terms) {
        return new Cholesky(products, IntStream.range(0, terms).toArray());
    }

    double[] solve(int terms) {
        return factor(terms).solve(pull);
    }
}
