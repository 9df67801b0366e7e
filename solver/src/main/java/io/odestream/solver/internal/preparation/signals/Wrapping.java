package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Recognises an angle that wraps or a counter that rolls over. Its readings lie within one turn, from zero or about zero,
 * and where they jump from one end to the other, a whole turn makes the jump as smooth as any other step.
 */
public final class Wrapping {
    /** Radians, degrees, and the sizes of binary and decimal counters. Smaller counters would be percentages and switches. */
    private static final double[] TURNS = DoubleStream.concat(
                    DoubleStream.of(2 * Math.PI, 360),
                    DoubleStream.concat(
                            IntStream.rangeClosed(8, 32).mapToDouble(bits -> Math.pow(2, bits)),
                            IntStream.rangeClosed(3, 9).mapToDouble(digits -> Math.pow(10, digits))))
            .sorted()
            .toArray();

    /** It takes so many steps between jumps to know how smooth the signal is. */
    private static final int FEWEST_STEPS = 8;

    /** Wraps may bend the signal as much as this share of its other steps do, which leaves out only spikes. */
    private static final double ORDINARY = 0.99;

    /** Where steps or their changes reach this share of a turn, it cannot be told which way the signal went. */
    private static final double LONGEST_STEP = 0.25;

    /** Rounding can put a reading this share of a turn outside it. */
    private static final double ROUNDING = 1e-3;

    /** A step foretells the next for at most this many times its own duration; over more it would only magnify noise. */
    private static final double FORETOLD = 2;

    /** The median bend of n wraps is uncertain, and may exceed the ordinary by a share of the root of this over n. */
    private static final double WRAP_SCATTER = 2;

    private Wrapping() {}

    /** The readings as one continuous signal that begins where they do; themselves if they do not wrap. */
    public static Series unwrapped(Series series) {
        double turn = series.turn() > 0 ? 0 : turnOf(series);
        if (turn == 0) {
            return series;
        }
        double[] values = series.values().clone();
        int first = 0;
        for (Series piece : series.pieces(Outages.longestGap(series))) {
            values[first] = nearest(values[first], values[Math.max(first - 1, 0)], turn);
            unwrap(values, first, first + piece.size(), turn);
            first += piece.size();
        }
        return new Series(series.times(), values, turn, series.compression());
    }

    private static double[] unwrapped(double[] readings, double turn) {
        double[] values = readings.clone();
        unwrap(values, 0, values.length, turn);
        return values;
    }

    /** Unwraps the values from one index up to another in place. The first of them stays as it is. */
    public static void unwrap(double[] values, int from, int to, double turn) {
        for (int i = from + 1; i < to; i++) {
            values[i] = continuing(
                    values[i], values[i - 1], values[Math.max(i - 2, from)], values[Math.max(i - 3, from)], turn);
        }
    }

    /** A reading, moved to lie nearest the median of the three before it, so that a spike cannot add a turn. */
    public static double continuing(double reading, double a, double b, double c, double turn) {
        return nearest(reading, Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)), turn);
    }

    /** A reading, moved by whole turns to lie nearest another value. */
    private static double nearest(double reading, double other, double turn) {
        return reading + turn * Math.rint((other - reading) / turn);
    }

    /** Whether two readings lie at opposite ends of some turn. It is cheap, and true of every wrap. */
    public static boolean mayWrap(double one, double other) {
        double jump = Math.abs(one - other);
        for (int i = 0; i < TURNS.length && jump > (1 - LONGEST_STEP) * TURNS[i]; i++) {
            if (jump < (1 + LONGEST_STEP) * TURNS[i]
                    && overhang(Math.min(one, other), Math.max(one, other), TURNS[i]) < LONGEST_STEP * TURNS[i]) {
                return true;
            }
        }
        return false;
    }

    /** How far a range reaches outside a turn, by the convention that suits it better. */
    private static double overhang(double lowest, double highest, double turn) {
        return Math.min(Math.max(-lowest, highest - turn), Math.max(-lowest, highest) - turn / 2);
    }

    /** The turn at which some readings wrap; 0 if they do not. */
    public static double turnOf(Series series) {
        DoubleSummaryStatistics range = Arrays.stream(series.values()).summaryStatistics();
        double longest = Arrays.stream(Statistics.steps(series.values())).max().orElse(0);
        return Arrays.stream(TURNS)
                .filter(turn -> longest > (1 - LONGEST_STEP) * turn)
                .filter(turn -> wrapsAt(series, turn, overhang(range.getMin(), range.getMax(), turn)))
                .findFirst()
                .orElse(0);
    }

    private static boolean wrapsAt(Series series, double turn, double overhang) {
        if (overhang > LONGEST_STEP * turn) {
            return false;
        }
        boolean crossed = false;
        DoubleStream.Builder atJumps = DoubleStream.builder();
        DoubleStream.Builder elsewhere = DoubleStream.builder();
        for (Series piece : series.pieces(Outages.longestGap(series))) {
            double[] t = piece.times();
            double[] y = unwrapped(piece.values(), turn);
            double[] steps = Statistics.steps(piece.values());
            for (int i = 2; i < y.length; i++) {
                double bend = y[i]
                        - y[i - 1]
                        - (y[i - 1] - y[i - 2]) * Math.min(FORETOLD, (t[i] - t[i - 1]) / (t[i - 1] - t[i - 2]));
                (Math.max(steps[i - 1], steps[i - 2]) > turn / 2 ? atJumps : elsewhere).add(Math.abs(bend));
                // A spike may be a turn high by chance, but it comes straight back.
                crossed |= steps[i - 2] > turn / 2 && steps[i - 1] < turn / 2 && (i == 2 || steps[i - 3] < turn / 2);
            }
        }
        double[] wraps = atJumps.build().toArray();
        double[] others = elsewhere.build().toArray();
        double ordinary =
                (1 + Math.sqrt(WRAP_SCATTER / Math.max(wraps.length, 1))) * Statistics.quantile(others, ORDINARY);
        // Noise that is added after the wrap reaches outside the turn, but so does a noisy switch between its ends.
        DoubleSummaryStatistics travel =
                Arrays.stream(unwrapped(series.values(), turn)).summaryStatistics();
        double slack = ROUNDING * turn + (travel.getMax() - travel.getMin() > 2 * LONGEST_STEP * turn ? ordinary : 0);
        return crossed
                && others.length >= FEWEST_STEPS
                && overhang <= slack
                && (ordinary > 0 || travel.getMax() - travel.getMin() > LONGEST_STEP * turn)
                && ordinary < LONGEST_STEP * turn
                && Statistics.median(wraps) <= ordinary + turn * Compression.FINEST;
    }
}
