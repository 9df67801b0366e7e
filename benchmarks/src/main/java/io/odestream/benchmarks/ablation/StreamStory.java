package io.odestream.benchmarks.ablation;

import io.odestream.benchmarks.plants.DelayedPlant;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The readings of a simulated plant, and the settings that they are replayed with. */
record StreamStory(Settings settings, List<Sample> samples) {
    /** The name of an input that drives the plant and is not recorded. */
    static final String LOAD = "load";

    /** @param terms the candidates, between commas */
    static StreamStory of(SimulatedPlant plant, String terms, double duration, long seed) {
        return of(new DelayedPlant(plant, time -> 0), terms, duration, seed);
    }

    static StreamStory of(DelayedPlant plant, String terms, double duration, long seed) {
        List<String> inputs = plant.plant().inputs().keySet().stream()
                .filter(name -> !name.equals(LOAD))
                .toList();
        return new StreamStory(
                Settings.builder()
                        .inputs(inputs)
                        .terms(List.of(terms.split(",", -1)))
                        .build(),
                plant.samples(duration, seed).map(StreamStory::withoutTheLoad).toList());
    }

    private static Sample withoutTheLoad(Sample sample) {
        int[] kept = IntStream.range(0, sample.values().length)
                .filter(i -> !sample.signals().get(i).equals(LOAD))
                .toArray();
        return new Sample(
                sample.time(),
                Arrays.stream(kept).mapToObj(sample.signals()::get).toList(),
                Arrays.stream(kept).mapToDouble(i -> sample.values()[i]).toArray());
    }

    /** The story in which every equation is known to be of first order, which spares the search for other dynamics. */
    StreamStory firstOrder() {
        return new StreamStory(settings.toBuilder().order(1).build(), samples);
    }

    /** The story with one signal's readings changed for a time. */
    StreamStory spoil(String signal, double from, double until, DoubleUnaryOperator change) {
        List<Sample> spoilt = new ArrayList<>();
        for (Sample sample : samples) {
            double[] values = sample.values().clone();
            int place = sample.signals().indexOf(signal);
            values[place] = sample.time() >= from && sample.time() < until
                    ? change.applyAsDouble(values[place])
                    : values[place];
            spoilt.add(new Sample(sample.time(), sample.signals(), values));
        }
        return new StreamStory(settings, spoilt);
    }

    StreamAnswer replay() {
        Identifier identifier = new Identifier(settings);
        return new StreamAnswer(samples.stream()
                .flatMap(sample -> identifier.accept(sample).stream())
                .toList());
    }
}
