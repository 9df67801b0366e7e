package io.odestream.benchmarks.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What a command of {@code ./odestream} takes on a file, from the launcher's start to the end of the process.
 *
 * @param bytes the peak of resident memory
 * @param output in JSON
 */
public record CommandRun(double seconds, double bytes, String output) {
    /** Writes some samples as CSV, and gives the median of several runs on them. The options are parted by spaces. */
    public static CommandRun of(String command, String options, Stream<Sample> samples, int runs)
            throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            Path csv = write(samples.iterator(), scratch.path().resolve("plant.csv"));
            String[] arguments = Stream.concat(
                            Stream.of(command, csv.toString(), "--json"), Stream.of(options.split(" ", -1)))
                    .filter(argument -> !argument.isEmpty())
                    .toArray(String[]::new);
            List<CommandRun> all = new ArrayList<>();
            for (int i = 0; i < runs; i++) {
                all.add(run(scratch.path().resolve("output.json"), arguments));
            }
            all.sort(Comparator.comparingDouble(CommandRun::seconds));
            return all.get(runs / 2);
        }
    }

    private static Path write(Iterator<Sample> samples, Path csv) throws IOException {
        try (Writer out = Files.newBufferedWriter(csv)) {
            for (boolean first = true; samples.hasNext(); first = false) {
                Sample sample = samples.next();
                out.write(first ? "time," + String.join(",", sample.signals()) + "\n" : "");
                out.write(DoubleStream.of(sample.values())
                        .mapToObj(value -> Float.toString((float) value))
                        .collect(Collectors.joining(",", sample.time() + ",", "\n")));
            }
        }
        return csv;
    }

    private static CommandRun run(Path output, String... arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        double bytes = 0;
        try (Jvm jvm = Jvm.odestream("", output, arguments)) {
            while (!jvm.hasEnded()) {
                bytes = Math.max(bytes, jvm.peakMemory());
            }
        }
        return new CommandRun((System.nanoTime() - start) / 1e9, bytes, Files.readString(output));
    }

    /** What {@code discover} printed. */
    public Model model() {
        return EventJson.readModel(output.getBytes(UTF_8));
    }

    /** What {@code replay} printed. */
    public List<Event> events() {
        return output.lines()
                .map(line -> EventJson.readEvent(line.getBytes(UTF_8)).event())
                .toList();
    }
}
