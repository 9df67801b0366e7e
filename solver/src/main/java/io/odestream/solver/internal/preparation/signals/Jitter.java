package io.odestream.solver.internal.preparation.signals;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The noise in some readings: their second differences, cut off so that moves do not count, and scaled to length 1.
 *
 * @param usual the median size of a second difference
 * @param cut the size of those that were cut off, on the scale of the others
 * @param quiet the places of those that were not cut off. A controller's output is compared only there: even cut off,
 *     the kicks of a busy set-point would hide its noise
 */
public record Jitter(double[] bends, double usual, double cut, int[] quiet) {
    /** The cut is at so many times the median, which fewer than one in a hundred of the noise's own exceed. */
    private static final double CUT_OFF = 4;

    /** The correlation from which one signal repeats another's noise; low enough for a record with two tunings. */
    private static final double REPEATS = 0.9;

    /** Noise makes neighbouring second differences correlate by -2/3, and smooth movement by nearly 1. */
    private static final double NOISY = -1.0 / 3;

    /** Each column of a mix may explain so many readings by chance. */
    private static final int CHANCE = 2;

    /** Of readings that follow each other. */
    public static Jitter of(double[] values) {
        double[] bends = new double[Math.max(values.length - 2, 0)];
        Arrays.setAll(bends, i -> values[i] - 2 * values[i + 1] + values[i + 2]);
        double usual = Statistics.median(Arrays.stream(bends).map(Math::abs).toArray());
        int[] quiet = IntStream.range(0, bends.length)
                .filter(i -> Math.abs(bends[i]) < CUT_OFF * usual)
                .toArray();
        Arrays.setAll(bends, i -> Math.max(-CUT_OFF * usual, Math.min(CUT_OFF * usual, bends[i])));
        double length = Statistics.rootMeanSquare(bends) * Math.sqrt(bends.length);
        Arrays.setAll(bends, i -> length > 0 ? bends[i] / length : 0);
        return new Jitter(bends, usual, length > 0 ? CUT_OFF * usual / length : 0, quiet);
    }

    /** Whether these are noise, and others of the same times repeat it, as a controller's output repeats its sensor's. */
    public boolean isRepeatedBy(Jitter other) {
        double shared = 0;
        double own = 0;
        double others = 0;
        for (int i : other.quiet) {
            shared += bends[i] * other.bends[i];
            own += bends[i] * bends[i];
            others += other.bends[i] * other.bends[i];
        }
        return shared * shared > REPEATS * REPEATS * own * others && isNoise();
    }

    /** Whether these repeat a mix of the present and last noise of some sensors, as a controller of them all does. */
    public boolean repeats(List<Jitter> sensors) {
        double[] own = Evidence.pick(bends, quiet);
        List<double[]> columns = sensors.stream()
                .filter(Jitter::isNoise)
                .flatMap(
                        sensor -> Stream.of(Evidence.pick(sensor.bends, quiet), Evidence.pick(sensor.delayed(), quiet)))
                .toList();
        double[] shared = columns.stream()
                .mapToDouble(column -> Cholesky.dot(column, own))
                .toArray();
        double[][] products = columns.stream()
                .map(one -> columns.stream()
                        .mapToDouble(other -> Cholesky.dot(one, other))
                        .toArray())
                .toArray(double[][]::new);
        double explained = Cholesky.dot(
                        shared,
                        new Cholesky(products, IntStream.range(0, shared.length).toArray()).solve(shared))
                / Cholesky.dot(own, own);
        return (1 - explained) * own.length < (1 - REPEATS * REPEATS) * (own.length - CHANCE * shared.length)
                && explained > 0;
    }

    private boolean isNoise() {
        return Cholesky.dot(bends, delayed()) < NOISY;
    }

    private double[] delayed() {
        return IntStream.range(0, bends.length)
                .mapToDouble(i -> i == 0 ? 0 : bends[i - 1])
                .toArray();
    }
}
