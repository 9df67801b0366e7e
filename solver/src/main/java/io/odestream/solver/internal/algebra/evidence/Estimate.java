package io.odestream.solver.internal.algebra.evidence;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The best coefficients of some terms.
 *
 * @param coefficients one for every candidate of the library, zero outside {@code terms}
 * @param covariance in the order of {@code terms}
 */
public record Estimate(int[] terms, double[] coefficients, double[][] covariance, double chiSquare) {

    /** The variance of one of the terms' coefficients. */
    public double variance(int term) {
        int place = Arrays.binarySearch(terms, term);
        return Math.max(covariance[place][place], 0);
    }

    /** The same coefficients and correlations, with each standard error raised to at least the one given for its term. */
    public Estimate withErrorsOfAtLeast(double[] errors) {
        double[] factors = new double[terms.length];
        Arrays.setAll(factors, i -> covariance[i][i] > 0 ? Math.max(1, errors[i] / Math.sqrt(covariance[i][i])) : 1);
        return with((i, j) -> covariance[i][j] * factors[i] * factors[j]);
    }

    /** The same coefficients, which may also be off by about some shift, in the order of the terms. */
    public Estimate allowingFor(double[] shift) {
        return with((i, j) -> covariance[i][j] + shift[i] * shift[j]);
    }

    private Estimate with(ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] other = new double[terms.length][];
        Arrays.setAll(
                other,
                i -> IntStream.range(0, terms.length)
                        .mapToDouble(j -> entry.applyAsDouble(i, j))
                        .toArray());
        return new Estimate(terms, coefficients, other, chiSquare);
    }

    /** The same coefficients, with the covariance multiplied. */
    public Estimate widened(double factor) {
        double[][] wider = new double[terms.length][];
        Arrays.setAll(wider, i -> Evidence.added(new double[terms.length], covariance[i], factor));
        return new Estimate(terms, coefficients, wider, chiSquare);
    }
}
