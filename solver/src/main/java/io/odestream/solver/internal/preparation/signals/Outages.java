package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells the gaps at which a signal's readings break off, as between runs, from those between neighbours. */
public final class Outages {
    /** A gap of fewer readings than this is chance, however fast the plant. */
    static final double READINGS = 20;

    /** The usual gap is the one that this share stay within, which allows for uneven times. */
    private static final double USUAL = 0.9;

    private Outages() {}

    /**
     * The longest gap between neighbours. Long gaps that are rare are outages. Frequent ones may be a logger's rhythm, and
     * are outages only if the signal loses its memory across them, or if each far outlasts all that was read.
     */
    public static double longestGap(Series series) {
        double[] gaps = Statistics.steps(series.times());
        double ifRare = READINGS * Statistics.quantile(gaps, USUAL);
        double ifFrequent = READINGS * Statistics.median(gaps);
        for (double before = 0; ifFrequent > before && ifFrequent < ifRare; ) {
            before = ifFrequent;
            ifFrequent = READINGS * Statistics.quantile(within(gaps, before), USUAL);
        }
        return ifFrequent < ifRare && separates(series, gaps, ifFrequent, ifRare / READINGS) ? ifFrequent : ifRare;
    }

    /** The mean of the gaps up to some length. */
    static double spacing(Series series, double longestGap) {
        return Statistics.mean(within(Statistics.steps(series.times()), longestGap));
    }

    private static double[] within(double[] gaps, double longest) {
        return Arrays.stream(gaps).filter(gap -> gap <= longest).toArray();
    }

    private static boolean separates(Series series, double[] gaps, double longest, double usualOutage) {
        double[] steps = Statistics.steps(series.values());
        double across = IntStream.range(0, gaps.length)
                .filter(i -> gaps[i] > longest)
                .mapToDouble(i -> steps[i] * steps[i])
                .average()
                .orElse(0);
        double between = IntStream.range(0, gaps.length)
                .filter(i -> gaps[i] <= longest)
                .mapToDouble(i -> steps[i] * steps[i])
                .average()
                .orElse(0);
        return across - between > SignalProfile.forgotten(Statistics.variance(series.values()))
                || usualOutage > READINGS * Arrays.stream(within(gaps, longest)).sum();
    }
}
