package io.odestream.benchmarks.plants;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;

import io.odestream.solver.data.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plants that are not in the textbook form, read once in a unit of time. */
public final class ProcessPlants {
    private ProcessPlants() {}

    /** Coupled signals under heavy disturbance. */
    public static Stream<Sample> wandering(int signals, long seed) {
        Random random = new Random(seed);
        List<String> names = IntStream.range(0, signals).mapToObj(s -> "s" + s).toList();
        double[] levels = new double[signals];
        return IntStream.iterate(0, time -> time + 1).mapToObj(time -> {
            for (int s = 0; s < signals; s++) {
                levels[s] +=
                        0.05 * (3 * Math.tanh(levels[(s + 1) % signals]) - levels[s]) + 0.3 * random.nextGaussian();
            }
            return new Sample(
                    time,
                    names,
                    Arrays.stream(levels)
                            .map(level -> level + 0.1 * random.nextGaussian())
                            .toArray());
        });
    }

    /** A temperature {@code y} behind a dead time and two hidden lags, with a load of some size that wanders. */
    public static Stream<Sample> exchanger(int rows, double load) {
        SimulatedPlant plant = SimulatedPlant.of(
                        1,
                        new double[3],
                        equation("y", term(-0.04, "y"), term(0.04, "wall")),
                        equation("wall", term(-0.1, "wall"), term(0.1, "steam")),
                        equation("steam", term(-0.3, "steam"), term(0.6, "u")))
                .withInput("u", Inputs.steps(70, -1, 1, 1))
                .withNoise(0.02);
        return RecordingEdit.of(new DelayedPlant(plant, time -> 12).samples(rows - 1, 1))
                .without("wall")
                .without("steam")
                .noisy("y", load, 0.998, 1)
                .samples();
    }

    /** Four coupled states and the inputs {@code fuel}, {@code air}, {@code feed} and {@code load}, with dead time, hidden lags, bends and disturbances. */
    public static Stream<Sample> boiler(int rows) {
        SimulatedPlant plant = SimulatedPlant.of(
                        1,
                        new double[6],
                        equation(
                                "pressure",
                                term(-0.02, "pressure"),
                                term(0.04, "fire"),
                                term(-0.015, "load"),
                                term(-0.004, "pressure*load")),
                        equation("oxygen", term(-0.15, "oxygen"), term(0.2, "tanh(air)"), term(-0.15, "fire")),
                        equation(
                                "level",
                                term(-0.03, "level"),
                                term(0.03, "feed"),
                                term(0.08, "steam"),
                                term(-0.1, "swell")),
                        equation("steam", term(-0.1, "steam"), term(0.05, "pressure"), term(0.08, "load")),
                        equation("fire", term(-0.2, "fire"), term(0.2, "fuel")),
                        equation("swell", term(-0.05, "swell"), term(0.05, "steam")))
                .withInput("fuel", Inputs.steps(37, -1, 1, 1))
                .withInput("air", Inputs.steps(23, -1.5, 1.5, 2))
                .withInput("feed", Inputs.steps(53, -1, 1, 3))
                .withInput("load", Inputs.steps(71, -1, 1, 4))
                .withDisturbance(0.005)
                .withNoise(0.02);
        return RecordingEdit.of(new DelayedPlant(plant, time -> 3).samples(rows - 1, 1))
                .without("fire")
                .without("swell")
                .samples();
    }
}
