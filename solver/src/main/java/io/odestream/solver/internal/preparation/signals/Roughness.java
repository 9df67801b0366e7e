package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How far each reading lies from the cubic through its four neighbours (after Gasser, Sroka and Jennen-Steinmetz, 1986).
 * A smooth signal leaves only noise there, so this gives a noise level and finds spikes without any model.
 */
public final class Roughness {
    /** Noise alone goes this many standard deviations out less than once in a million readings. */
    public static final double SPIKE = 5;

    /** Readings on each side in the median that a spike must stand out from; a longer run of them is a real move. */
    public static final int REACH = 4;

    /** The readings that it takes to see how far one lies from a cubic. */
    private static final int CUBIC = 5;

    /** A step is of one level while it is nearer to the smallest step than to twice that. */
    private static final double ONE_LEVEL = 1.5;

    /** Two spikes on a flat line are so many steps; a converter's step comes again and again. */
    private static final int CHANCE_STEPS = 4;

    /** A spike disturbs five errors, so a burst can spoil the median. It leaves this smallest share of them alone. */
    private static final double QUIET = 0.25;

    /** The size that this share of normal errors stay within, in standard deviations. */
    private static final double QUIET_SIZE = 0.3186;

    private final Series series;
    private final List<Spikes> pieces;
    private final double[] errors;

    /** Of readings that no outage interrupts. */
    public Roughness(Series series) {
        this(series, Double.POSITIVE_INFINITY);
    }

    /** Of readings that are not neighbours if they are further apart than {@code longestGap}. */
    public Roughness(Series series, double longestGap) {
        this.series = series;
        List<Series> parts = series.pieces(longestGap);
        pieces = parts.stream().map(Spikes::new).toList();
        errors = parts.size() == 1 ? pieces.get(0).errors() : pooled(parts);
    }

    /** Pieces too short for a cubic take some movement for noise, so they count only where they hold most readings. */
    private double[] pooled(List<Series> parts) {
        List<Series> brief = parts.stream().filter(part -> part.size() < CUBIC).toList();
        boolean mostlyBrief = 2 * brief.stream().mapToInt(Series::size).sum() > series.size();
        return DoubleStream.concat(
                        pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.errors())),
                        brief.stream()
                                .filter(part -> mostlyBrief && part.size() > 1)
                                .mapToDouble(Roughness::highestDifference))
                .toArray();
    }

    /** The divided difference of all of a few readings, scaled to the standard deviation of one. */
    private static double highestDifference(Series few) {
        double[] t = few.times();
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < t.length; i++) {
            double weight = 1;
            for (int j = 0; j < t.length; j++) {
                weight *= j == i ? 1 : (t[1] - t[0]) / (t[i] - t[j]);
            }
            sum += weight * (few.values()[i] - few.values()[0]);
            squares += weight * weight;
        }
        return sum / Math.sqrt(squares);
    }

    /** The error of rounding to the sensor's smallest step, below which no noise level can be. */
    public static double rounding(Series series) {
        double[] steps = Statistics.steps(series.values());
        double smallest = Double.POSITIVE_INFINITY;
        for (double step : steps) {
            smallest = step > 0 ? Math.min(smallest, step) : smallest;
        }
        int seen = 0;
        for (double step : steps) {
            seen += step > 0 && step < ONE_LEVEL * smallest ? 1 : 0;
        }
        return seen > CHANCE_STEPS ? smallest / Math.sqrt(12) : 0;
    }

    /** The standard deviation of the noise, at least {@code floor}. */
    public double noise(double floor) {
        return Statistics.scale(errors, floor);
    }

    /** The standard deviation of the noise, with every reading counted. */
    public double rootMeanSquare() {
        double sum = 0;
        for (double error : errors) {
            sum += error * error;
        }
        return Math.sqrt(sum / Math.max(errors.length, 1));
    }

    /** The standard deviation of the noise by its smallest quarter of errors, which even a burst of spikes leaves alone. */
    public double quietNoise(double floor) {
        return Math.max(
                floor, Statistics.quantile(Arrays.stream(errors).map(Math::abs).toArray(), QUIET) / QUIET_SIZE);
    }

    /** The readings that are not spikes, for noise of this standard deviation. */
    public Series withoutSpikes(double noise) {
        return series.replacedBy(
                pieces.stream().map(piece -> piece.removed(noise)).toList());
    }
}
