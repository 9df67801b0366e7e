package io.odestream.benchmarks.ablation;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** Small plants for the cases of the watch. What can change in one is a function of the row. */
final class WatchPlants {
    static final IntToDoubleFunction SOUND = row -> 1;

    private WatchPlants() {}

    static IntToDoubleFunction during(int from, int until, double usual, double then) {
        return row -> row >= from && row < until ? then : usual;
    }

    /** A new level from 0 to 1 every so many rows. */
    static IntToDoubleFunction levels(long seed, int dwell) {
        double[] levels = new SplittableRandom(seed).doubles(1000).toArray();
        return row -> levels[row / dwell % levels.length];
    }

    /** Noise of size 1 that forgets its past in so many calls. */
    static DoubleSupplier wander(Random random, double memory) {
        double[] state = {random.nextGaussian()};
        return () -> {
            state[0] += -state[0] / memory + Math.sqrt((2 - 1 / memory) / memory) * random.nextGaussian();
            return state[0];
        };
    }

    /** Two unrelated signals, a and b, that are noise of size 1 about a level. */
    static WatchScript pair(long seed, int rows) {
        Random random = new Random(seed);
        return WatchScript.of(
                rows, List.of("a", "b"), row -> new double[] {50 + random.nextGaussian(), 20 + random.nextGaussian()});
    }

    /** A signal y that follows an input u through a dead time and a lag. */
    static WatchScript lag(
            long seed,
            int rows,
            int deadTime,
            double lag,
            double noise,
            IntToDoubleFunction u,
            IntToDoubleFunction gain) {
        Random random = new Random(seed);
        double[] y = {0};
        return WatchScript.of(rows, List.of("y", "u"), row -> {
            y[0] += (gain.applyAsDouble(row) * u.applyAsDouble(Math.max(0, row - deadTime)) - y[0]) / lag;
            return new double[] {10 + y[0] + noise * random.nextGaussian(), u.applyAsDouble(row)};
        });
    }

    /** A pump's head, which follows a power of its speed at once. The speed is an input, read with a little noise. */
    static WatchScript pump(long seed, int rows, double power, IntToDoubleFunction speed, IntToDoubleFunction health) {
        Random random = new Random(seed);
        return WatchScript.of(rows, List.of("head", "speed"), row -> new double[] {
                    40 * health.applyAsDouble(row) * Math.pow(speed.applyAsDouble(row), power)
                            + 0.1 * random.nextGaussian(),
                    1000 * speed.applyAsDouble(row) + 0.5 * random.nextGaussian()
                })
                .inputs("speed");
    }

    /** A temperature under PI control, with its valve, five seconds of dead time, and a load that is not measured. */
    static WatchScript loop(
            long seed,
            int rows,
            double controllerGain,
            IntToDoubleFunction setPoint,
            IntToDoubleFunction load,
            IntToDoubleFunction sensorOffset) {
        Random random = new Random(seed);
        DoubleSupplier weather = wander(random, 300);
        double[] valves = new double[rows];
        double[] temperature = {0};
        double[] integral = {0};
        return WatchScript.of(rows, List.of("temp", "valve"), row -> {
            double reading = temperature[0] + sensorOffset.applyAsDouble(row) + 0.05 * random.nextGaussian();
            double error = setPoint.applyAsDouble(row) - reading;
            integral[0] += error / 25;
            valves[row] = controllerGain * (error + integral[0]);
            temperature[0] += (valves[Math.max(0, row - 5)]
                            + load.applyAsDouble(row)
                            + 0.3 * weather.getAsDouble()
                            - temperature[0])
                    / 25;
            return new double[] {80 + reading, 50 + valves[row]};
        });
    }
}
