package io.odestream.app.internal.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Samples to send, and the events that they must give. */
public final class Recordings {
    /** A pond whose equations change part of the way through, so it gives alerts as well as models. */
    public static final Path POND = Path.of("../examples/pond-crowded.csv");

    /** A small library, which keeps searches short. */
    public static final Settings SETTINGS =
            Settings.builder().terms(List.of("poly:2")).build();

    public static final String SETTINGS_YAML = "defaults: {terms: [\"poly:2\"]}\n";

    private Recordings() {}

    public static List<Sample> pond() {
        return pond(1);
    }

    /** The pond with its populations counted in another unit, so that assets differ. */
    public static List<Sample> pond(double scale) {
        List<String> signals = List.of("prey", "fox");
        try (Stream<String> lines = Files.lines(POND)) {
            return lines.skip(1)
                    .map(line -> Stream.of(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .map(row -> new Sample(row[0], signals, new double[] {scale * row[1], scale * row[2]}))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Signals that wander smoothly together and obey no equation, on which searches take seconds. */
    public static List<Sample> noisy() {
        Random random = new Random(1);
        List<String> signals = List.of("a", "b", "c", "d");
        double[] levels = new double[signals.size()];
        double[] loads = new double[signals.size()];
        List<Sample> samples = new ArrayList<>();
        for (int time = 0; time < 600; time++) {
            for (int s = 0; s < levels.length; s++) {
                loads[s] += 0.1 * (3 * random.nextGaussian() - loads[s]);
                levels[s] += 0.05 * (levels[(s + 1) % levels.length] / 2 - levels[s]) + loads[s];
            }
            samples.add(new Sample(
                    time,
                    signals,
                    Arrays.stream(levels)
                            .map(level -> level + 0.05 * random.nextGaussian())
                            .toArray()));
        }
        return samples;
    }

    /** What {@code replay --json} prints for these samples. */
    public static List<String> replay(String asset, List<Sample> samples) {
        Identifier identifier = new Identifier(SETTINGS);
        List<String> events = samples.stream()
                .flatMap(sample -> identifier.accept(sample).stream())
                .map(event -> EventJson.write(asset, event))
                .toList();
        assertThat(events).isNotEmpty();
        return events;
    }

    public static byte[] json(Sample sample) {
        return SampleEncoder.json().encode(List.of(sample));
    }

    /** A sample of one signal, {@code x}. */
    public static Sample at(double time) {
        return new Sample(time, List.of("x"), new double[] {time});
    }

    /** Samples of {@code x} a second apart. */
    public static List<Sample> run(double from, int count) {
        return IntStream.range(0, count).mapToObj(i -> at(from + i)).toList();
    }

    /** A sample as {@code time signal=value ...}. */
    public static String describe(Sample sample) {
        return IntStream.range(0, sample.values().length)
                .mapToObj(s -> " " + sample.signals().get(s) + "=" + sample.values()[s])
                .collect(
                        Collectors.joining("", BigDecimal.valueOf(sample.time()).toPlainString(), ""));
    }
}
