package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What can be said of one state without a model.
 *
 * @param noise the standard deviation of a reading, from {@link Roughness}
 * @param floor the least noise that a fit may assume
 * @param spacing the usual time between readings
 * @param neighbours the width of a {@link Smoother} for it
 * @param deviation the standard deviation of the readings
 * @param period its time scale: the period of a sine wave that loses its memory as fast. 0 if it does not move
 * @param usualRun the length that nine in ten runs of equal readings stay within
 * @param compression that of the record from which the readings come
 */
public record SignalProfile(
        double noise,
        double floor,
        double spacing,
        int neighbours,
        double deviation,
        double period,
        int usualRun,
        Compression compression) {

    /**
     * No sensor is taken to be better than this share of its signal's deviation. Below it a fit would chase rounding,
     * the error of the mesh and physics of no practical size.
     */
    private static final double BEST_PRECISION = 2e-4;

    /** The time scale is read where the autocorrelation has fallen to this, which is early enough for short records. */
    private static final double MEMORY = 0.8;

    /** With so many neighbours one reading pulls the smooth curve only a little toward itself. */
    private static final int DENSE = 12;

    /** Noise this many times the least resolvable makes two equal readings in a row a rare chance. */
    private static final double NOISY = 8;

    /** Faint movement is sought in the means of so many readings, which have about a third of the noise. */
    private static final int AVERAGED = 8;

    /** From fewer means the noise level is so uncertain that averaging gains nothing. */
    private static final int FEWEST_MEANS = 100;

    /** The change over a lag is averaged over about so many places; more would hardly alter the period. */
    private static final int LAG_TRIALS = 500;

    /** Each lag that is tried is this many times the last. The period only sets scales, so a tenth is close enough. */
    private static final double LAG_GROWTH = 1.1;

    /** A signal that varies by less than this share of its level does so by the rounding of its mean. */
    private static final double CONSTANT = 1e-12;

    /** A constant shows no noise but needs a finite weight, and is given that of six digits. */
    private static final double NOISE_OF_A_CONSTANT = 1e-6;

    /** A signal moves if its variance is this many times its noise's, which takes a movement of half the noise. */
    private static final double MOVING = 1.25;

    /** By chance that ratio varies by about 2/√n, so it must be higher by this many times 1/√n: five deviations. */
    private static final double CHANCE_VARIANCE = 10;

    /** The usual run of equal readings is the one that this share stay within, so that a rare stuck one does not count. */
    private static final double USUAL = 0.9;

    /** A sound sensor may look stuck with this chance at a reading: once in thirty years, at one a second. */
    private static final double STUCK_BY_CHANCE = 1e-9;

    /** Profiles readings that are free of spikes. */
    public static SignalProfile of(Series series) {
        double longestGap = Outages.longestGap(series);
        double deviation = Math.sqrt(Statistics.variance(series.values()));
        double floor = floor(series, deviation);
        double noise = new Roughness(series, longestGap).noise(floor);
        double spacing = Outages.spacing(series, longestGap);
        if (!moves(series, deviation, noise)) {
            return new SignalProfile(
                    noise,
                    floor,
                    spacing,
                    Math.max(series.size() / 2, 1),
                    deviation,
                    0,
                    usualRun(series),
                    series.compression());
        }
        List<Series> pieces = series.pieces(longestGap);
        int neighbours = Smoother.bestNeighbours(pieces);
        double period = period(
                pieces.stream().map(piece -> new Smoother(piece, neighbours)).toList(),
                spacing,
                spacing * series.size());
        return new SignalProfile(
                noise, floor, spacing, neighbours, deviation, period, usualRun(series), series.compression());
    }

    private static double floor(Series series, double deviation) {
        double level = Math.abs(Statistics.mean(series.values()));
        return Math.max(
                Math.max(Roughness.rounding(series), BEST_PRECISION * deviation),
                deviation > CONSTANT * level ? 0 : NOISE_OF_A_CONSTANT * (level > 0 ? level : 1));
    }

    /** Whether some readings move by more than their noise. */
    public static boolean moves(Series series) {
        double deviation = Math.sqrt(Statistics.variance(series.values()));
        return moves(
                series, deviation, new Roughness(series, Outages.longestGap(series)).noise(floor(series, deviation)));
    }

    /** Whether any movement shows in some readings, or in the means of ever more of them, which have less noise. */
    public static boolean showsMovement(Series readings) {
        return moves(readings)
                || (readings.size() >= AVERAGED * FEWEST_MEANS
                        && showsMovement(new Series(means(readings.times()), means(readings.values()))));
    }

    private static double[] means(double[] values) {
        return IntStream.range(0, values.length / AVERAGED)
                .mapToDouble(i -> Statistics.mean(Arrays.copyOfRange(values, i * AVERAGED, (i + 1) * AVERAGED)))
                .toArray();
    }

    /** Two values alone could be the rounding of any movement, however small. */
    private static boolean moves(Series series, double deviation, double noise) {
        return deviation * deviation > noise * noise * (MOVING + CHANCE_VARIANCE / Math.sqrt(series.size()))
                && Arrays.stream(series.values()).distinct().limit(3).count() > 2;
    }

    /** The time from the first reading to the last, less the outages. */
    public static double timeRead(Series readings) {
        return readings.size() == 0
                ? 0
                : Outages.spacing(readings, Outages.longestGap(readings)) * (readings.size() - 1);
    }

    private static int usualRun(Series series) {
        double[] values = series.values();
        double[] starts = IntStream.rangeClosed(0, values.length)
                .filter(i -> i == 0 || i == values.length || values[i] != values[i - 1])
                .asDoubleStream()
                .toArray();
        return (int) Statistics.quantile(Statistics.steps(starts), USUAL);
    }

    /** How many equal readings in a row noise alone all but rules out; very many for a sensor that is coarse beside its noise. */
    public int stuckRun() {
        return noise < NOISY * floor
                ? Integer.MAX_VALUE
                : usualRun * (1 + (int) Math.ceil(Math.log(STUCK_BY_CHANCE) / Math.log(floor / noise)));
    }

    /** The mean square by which a signal of some variance has changed once it has lost its memory. */
    static double forgotten(double variance) {
        return 2 * (1 - MEMORY) * variance;
    }

    /** @param span the time that the pieces cover together */
    private static double period(List<Smoother> pieces, double spacing, double span) {
        double[] values = pieces.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.knots().values()))
                .toArray();
        double target = forgotten(Statistics.variance(values));
        double lag = spacing / 2;
        double rate = 0;
        for (; lag < span / 2; lag *= LAG_GROWTH) {
            double change = squaredChange(pieces, lag, 1 + values.length / LAG_TRIALS);
            // Beyond the length of the pieces, a change is taken to go on growing as it did within them.
            rate = Double.isNaN(change) ? rate : change / (lag * lag);
            if (rate * lag * lag >= target) {
                break;
            }
        }
        return 2 * Math.PI * lag / Math.acos(MEMORY);
    }

    /** The mean square of the change over a lag, from every so many knots; NaN if no piece is that long. */
    private static double squaredChange(List<Smoother> pieces, double lag, int stride) {
        double sum = 0;
        int count = 0;
        int first = 0;
        for (Smoother curve : pieces) {
            double[] times = curve.knots().times();
            for (int i = first; i < times.length && times[i] + lag <= times[times.length - 1]; i += stride) {
                sum += Math.pow(curve.value(times[i] + lag) - curve.knots().values()[i], 2);
                count++;
            }
            first = Math.floorMod(first - times.length, stride);
        }
        return sum / count;
    }

    /** Readings without the spikes that only a smooth curve shows, if they are dense enough for such a curve to be true. */
    public Series withoutLoners(Series readings) {
        if (!moves() || neighbours < DENSE) {
            return readings;
        }
        return readings.replacedBy(readings.pieces(Outages.longestGap(readings)).stream()
                .map(piece -> piece.where(new Smoother(piece, neighbours).keeps(piece, noise)))
                .toList());
    }

    SignalProfile noFinerThan(double interval) {
        int fewer = Math.max(Math.min(neighbours, DENSE / 2), (int) (neighbours * spacing / interval));
        return interval <= spacing
                ? this
                : new SignalProfile(noise, floor, interval, fewer, deviation, period, usualRun, compression);
    }

    /** Whether the state moves by more than its noise. */
    public boolean moves() {
        return period > 0;
    }

    /** The share of the state's own variance that a prediction misses, given its mean squared error on the readings. */
    public double unexplained(double squaredError) {
        return moves() ? Math.max(squaredError - noise * noise, 0) / (deviation * deviation - noise * noise) : 0;
    }

    /** How far the state ranges; above zero even if it stands still. */
    public double spread() {
        return Math.max(deviation, noise);
    }
}
