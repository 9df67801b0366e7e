package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.terms.Library;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** What each candidate must lower χ² by to be worth its place in a model. */
public record Prices(double[] byTerm) {

    /** Of two terms that fit alike, the one of lower degree is about twice as likely for each degree. */
    private static final double PER_DEGREE = 1.5;

    /**
     * The extended Bayesian information criterion (Chen and Chen, 2008), with a preference for simple terms. A term pays
     * only for the number of candidates that are no more complicated than it, so a wide library does not hide linear ones.
     */
    public static Prices of(Library library, double samples) {
        int[] degrees = IntStream.range(0, library.size())
                .map(term -> library.get(term).degree())
                .toArray();
        Map<Integer, Long> peers = new HashMap<>();
        double[] prices = new double[degrees.length];
        for (int term = 0; term < prices.length; term++) {
            long count = peers.computeIfAbsent(
                    Math.max(degrees[term], 1),
                    most -> Arrays.stream(degrees)
                            .filter(degree -> degree <= most)
                            .count());
            prices[term] = of(samples, count, degrees[term]);
        }
        return new Prices(prices);
    }

    /** The price of a term that has so many peers of no higher degree. */
    public static double of(double samples, long peers, int degree) {
        return Math.log(Math.max(samples, 1)) + 2 * Math.log((double) peers) + PER_DEGREE * degree;
    }

    public double of(int[] terms) {
        double sum = 0;
        for (int term : terms) {
            sum += byTerm[term];
        }
        return sum;
    }

    public Prices times(double factor) {
        return new Prices(Arrays.stream(byTerm).map(price -> price * factor).toArray());
    }
}
