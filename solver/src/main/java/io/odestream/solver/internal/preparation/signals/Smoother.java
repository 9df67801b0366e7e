package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A smooth curve through noisy readings: weighted local cubics at knots, joined by Hermite interpolation. It supplies the
 * first guess of a trajectory and the time scale; no estimate rests on it.
 */
public final class Smoother {
    /** With one of them left out, four still determine a cubic. */
    private static final int FEWEST_NEIGHBOURS = 5;

    /** Beside weights near 1 this is too little to bend a cubic that the readings determine, and far above rounding. */
    private static final double RIDGE = 1e-9;

    /** A local cubic changes little over a quarter of its width, so it needs only so many knots. */
    private static final int KNOTS_PER_WIDTH = 4;

    /** Each width that is tried is this many times the last; the error is flat near its minimum. */
    private static final double WIDENING = 1.6;

    /** The error of a curve that is too wide grows fast. Chance does not make it this many times the least. */
    private static final double TOO_WIDE = 1.3;

    /** No width this many times the best so far is tried, which bounds the work where the error stays level. */
    private static final int FURTHEST = 1024;

    /** One trial in so many may be a spike, which would drown the others. */
    private static final int TRIALS_PER_SPIKE = 100;

    /** A reading goes with another that is off the curve if it is off by over this share as much, and so nearer to it. */
    private static final double ALONG = 0.5;

    /** Of the five readings around one, so many may be spikes. More are most of them, and so a move. */
    private static final int LONERS = 2;

    /** Readings that are left out in turn to compare widths; more would hardly change the choice. */
    private static final int TRIALS = 400;

    private final Series knots;
    private final double[] slopes;

    /** A curve through at least one reading, in which each local cubic rests on so many neighbours. */
    public Smoother(Series series, int neighbours) {
        int spacing = Math.max(1, neighbours / KNOTS_PER_WIDTH);
        int count = (series.size() + spacing - 2) / spacing + 1;
        knots = new Series(new double[count], new double[count]);
        slopes = new double[count];
        double[] fit = new double[2];
        for (int k = 0; k < count; k++) {
            int index = Math.min(k * spacing, series.size() - 1);
            localCubic(series, index, neighbours, false, fit);
            knots.times()[k] = series.times()[index];
            knots.values()[k] = fit[0];
            slopes[k] = fit[1];
        }
    }

    /** The number of neighbours that best predicts readings left out; of widths that do as well, the widest. */
    public static int bestNeighbours(Series series) {
        return bestNeighbours(List.of(series));
    }

    /** The same for readings in pieces, none of which helps to predict another. */
    static int bestNeighbours(List<Series> pieces) {
        int longest = pieces.stream().mapToInt(Series::size).max().orElse(0);
        int best = FEWEST_NEIGHBOURS;
        double least = error(pieces, best);
        for (int width = wider(best); width <= Math.min(longest / 2, FURTHEST * best); width = wider(width)) {
            double error = error(pieces, width);
            if (error <= least) {
                best = width;
                least = error;
            } else if (error > TOO_WIDE * least) {
                break;
            }
        }
        return best;
    }

    private static int wider(int width) {
        return (int) (WIDENING * width);
    }

    /** The sum of squared errors of the trials but those that may be spikes. */
    private static double error(List<Series> pieces, int neighbours) {
        int inner = pieces.stream().mapToInt(Smoother::inner).sum();
        double[] errors = new double[Math.min(TRIALS, inner)];
        double[] fit = new double[2];
        int piece = 0;
        int passed = 0;
        for (int trial = 0; trial < errors.length; trial++) {
            int place = (int) ((long) trial * inner / errors.length);
            while (place >= passed + inner(pieces.get(piece))) {
                passed += inner(pieces.get(piece++));
            }
            int index = 2 + place - passed;
            localCubic(pieces.get(piece), index, neighbours, true, fit);
            errors[trial] = Math.pow(fit[0] - pieces.get(piece).values()[index], 2);
        }
        return Arrays.stream(errors)
                .sorted()
                .limit(errors.length - errors.length / TRIALS_PER_SPIKE)
                .sum();
    }

    /** How many readings have two neighbours on either side. */
    private static int inner(Series piece) {
        return Math.max(0, piece.size() - 4);
    }

    /** Writes the value and slope at one reading. */
    private static void localCubic(Series series, int index, int neighbours, boolean leaveOut, double[] fit) {
        double[] t = series.times();
        double[] y = series.values();
        int count = Math.min(neighbours | 1, t.length);
        int first = Math.max(0, Math.min(index - count / 2, t.length - count));
        double unit =
                count == 1 ? 1 : count / ((count + 2) * Math.max(t[index] - t[first], t[first + count - 1] - t[index]));
        // Moments m of the weights and b of the weighted values, by power of the distance.
        double m0 = 0, m1 = 0, m2 = 0, m3 = 0, m4 = 0, m5 = 0, m6 = 0;
        double b0 = 0, b1 = 0, b2 = 0, b3 = 0;
        for (int i = first; i < first + count; i++) {
            double x = (t[i] - t[index]) * unit;
            double weight = leaveOut && i == index ? 0 : 1 - x * x;
            double cube = weight * x * x * x;
            double value = y[i] - y[first];
            m0 += weight;
            m1 += weight * x;
            m2 += weight * x * x;
            m3 += cube;
            m4 += cube * x;
            m5 += cube * x * x;
            m6 += cube * x * x * x;
            b0 += weight * value;
            b1 += weight * x * value;
            b2 += weight * x * x * value;
            b3 += cube * value;
        }
        // A slight ridge lowers the degree where there are too few readings for a cubic.
        double[][] normal = {
            {m0, m1, m2, m3, b0},
            {m1, m2 + RIDGE, m3, m4, b1},
            {m2, m3, m4 + 4 * RIDGE, m5, b2},
            {m3, m4, m5, m6 + 9 * RIDGE, b3}
        };
        for (int pivot = 3; pivot > 0; pivot--) {
            for (int row = 0; row < pivot; row++) {
                double factor = normal[row][pivot] / normal[pivot][pivot];
                for (int column = 0; column < 5; column++) {
                    normal[row][column] -= factor * normal[pivot][column];
                }
            }
        }
        double level = normal[0][4] / normal[0][0];
        fit[0] = y[first] + level;
        fit[1] = unit * (normal[1][4] - normal[1][0] * level) / normal[1][1];
    }

    /** Passes all readings but those that stand alone far from the curve. */
    IntPredicate keeps(Series series, double noise) {
        double[] errors = new double[series.size()];
        Arrays.setAll(errors, i -> series.values()[i] - value(series.times()[i]));
        return i -> Math.abs(errors[i]) <= Roughness.SPIKE * noise
                || IntStream.rangeClosed(Math.max(0, i - 2), Math.min(errors.length - 1, i + 2))
                                .filter(near -> errors[near] / errors[i] > ALONG)
                                .count()
                        > LONERS;
    }

    /** The curve at its knots. */
    public Series knots() {
        return knots;
    }

    /** The curve at a time; level beyond its ends. */
    public double value(double time) {
        int right = knots.firstFrom(time);
        double[] y = knots.values();
        if (right == 0 || right == y.length) {
            return y[Math.min(right, y.length - 1)];
        }
        double span = knots.times()[right] - knots.times()[right - 1];
        double s = (time - knots.times()[right - 1]) / span;
        double rise = y[right] - y[right - 1];
        return y[right - 1]
                + s * rise
                + s * (1 - s) * ((1 - s) * (span * slopes[right - 1] - rise) - s * (span * slopes[right] - rise));
    }

    /** The curve's slope at a time. */
    public double slope(double time) {
        int right = knots.firstFrom(time);
        if (right == 0 || right == slopes.length) {
            return slopes[Math.min(right, slopes.length - 1)];
        }
        double span = knots.times()[right] - knots.times()[right - 1];
        double s = (time - knots.times()[right - 1]) / span;
        double mean = (knots.values()[right] - knots.values()[right - 1]) / span;
        return mean + (1 - s) * (1 - 3 * s) * (slopes[right - 1] - mean) + s * (3 * s - 2) * (slopes[right] - mean);
    }
}
