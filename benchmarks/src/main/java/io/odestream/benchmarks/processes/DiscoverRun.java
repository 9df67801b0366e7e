package io.odestream.benchmarks.processes;

import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.TermRef;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What {@code ./odestream discover} takes, from the launcher's start to the end of the process.
 *
 * @param bytes the peak of resident memory
 * @param exact whether it found the plant's terms and no others
 */
public record DiscoverRun(double seconds, double bytes, boolean exact) {
    /** Writes a recording of a plant as CSV, and gives the median of several runs on it. */
    public static DiscoverRun of(SimulatedPlant plant, double duration, String terms, int runs)
            throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            Path csv = scratch.path().resolve("plant.csv");
            Stream<String> header = Stream.of("time," + String.join(",", plant.signals()));
            Files.write(
                    csv,
                    Stream.concat(header, plant.samples(duration, 1).map(DiscoverRun::row))
                            .toList());
            Path output = scratch.path().resolve("model.json");

            List<DiscoverRun> all = new ArrayList<>();
            for (int i = 0; i < runs; i++) {
                long start = System.nanoTime();
                double bytes = run(output, "discover", csv.toString(), "--terms", terms, "--json");
                double seconds = (System.nanoTime() - start) / 1e9;
                Model found = EventJson.readModel(Files.readAllBytes(output));
                all.add(new DiscoverRun(seconds, bytes, terms(found).equals(terms(plant.truth(0)))));
            }
            all.sort(Comparator.comparingDouble(DiscoverRun::seconds));
            return all.get(runs / 2);
        }
    }

    /** Runs the launcher to its end, and gives its peak of memory. */
    static double run(Path output, String... arguments) throws IOException, InterruptedException {
        double bytes = 0;
        try (Jvm jvm = Jvm.odestream("", output, arguments)) {
            while (!jvm.hasEnded()) {
                bytes = Math.max(bytes, jvm.peakMemory());
            }
        }
        return bytes;
    }

    static String row(Sample sample) {
        return DoubleStream.of(sample.values())
                .mapToObj(value -> Float.toString((float) value))
                .collect(Collectors.joining(",", sample.time() + ",", ""));
    }

    private static Set<TermRef> terms(Model model) {
        return model.equations().stream()
                .flatMap(equation -> equation.terms().stream().map(term -> new TermRef(equation.state(), term.term())))
                .collect(Collectors.toSet());
    }
}
