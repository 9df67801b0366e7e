package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The normal equations of some rows; only the lower triangle is filled. */
record NormalEquations(double[][] products, double[] pull) {
    /** A block that is taken out leaves this share behind, so that a column which moves only there stays determined. */
    private static final double TRACE = 1e-3;

    static NormalEquations of(double[][] columns, double[] target, int from, int to) {
        int size = columns.length;
        NormalEquations normal = new NormalEquations(new double[size][size], new double[size]);
        for (int i = 0; i < size; i++) {
            normal.pull[i] = Dots.of(columns[i], target, from, to);
            for (int j = 0; j <= i; j++) {
                normal.products[i][j] = Dots.of(columns[i], columns[j], from, to);
            }
        }
        return normal;
    }

    /** Those of each of so many equal blocks of the rows. */
    static List<NormalEquations> ofBlocks(double[][] columns, double[] target, int blocks) {
        return IntStream.range(0, blocks)
                .mapToObj(block ->
                        of(columns, target, block * target.length / blocks, (block + 1) * target.length / blocks))
                .toList();
    }

    static NormalEquations sum(List<NormalEquations> blocks) {
        return blocks.stream().reduce((sum, block) -> sum.plus(1, block)).orElseThrow();
    }

    /** Takes what some coefficients give out of a target, in place, from one row up to another. */
    static void subtract(double[] target, double[][] columns, double[] coefficients, int from, int to) {
        for (int term = 0; term < coefficients.length; term++) {
            double[] column = columns[term];
            double coefficient = coefficients[term];
            for (int row = from; row < to; row++) {
                target[row] -= coefficient * column[row];
            }
        }
    }

    NormalEquations without(NormalEquations block) {
        return plus(TRACE - 1, block);
    }

    private NormalEquations plus(double weight, NormalEquations block) {
        double[][] sums = new double[pull.length][];
        Arrays.setAll(sums, i -> plus(products[i], weight, block.products[i]));
        return new NormalEquations(sums, plus(pull, weight, block.pull));
    }

    private static double[] plus(double[] whole, double weight, double[] part) {
        double[] sum = new double[whole.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = whole[i] + weight * part[i];
        }
        return sum;
    }

    Cholesky factor(int terms) {
        return new Cholesky(products, IntStream.range(0, terms).toArray());
    }

    double[] solve(int terms) {
        return factor(terms).solve(pull);
    }
}
