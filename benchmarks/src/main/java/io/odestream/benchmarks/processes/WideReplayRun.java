package io.odestream.benchmarks.processes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.odestream.benchmarks.plants.ControlledUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What {@code ./odestream replay} takes on a healthy {@link ControlledUnit}, from the launcher's start to the end of the process.
 *
 * @param watched the signals that its last model update lists as watched
 */
public record WideReplayRun(double seconds, int watched, long alerts) {
    /** Writes a recording as CSV, and gives the median of several runs on it. */
    public static WideReplayRun of(int signals, int rows, int runs) throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            Path csv = scratch.path().resolve("unit.csv");
            Stream<String> header = Stream.of("time," + String.join(",", ControlledUnit.signals(signals)));
            Files.write(
                    csv,
                    Stream.concat(
                                    header,
                                    ControlledUnit.samples(signals, 1)
                                            .limit(rows)
                                            .map(DiscoverRun::row))
                            .toList());
            List<WideReplayRun> all = new ArrayList<>();
            for (int i = 0; i < runs; i++) {
                all.add(run(csv, scratch.path().resolve("events.json")));
            }
            all.sort(Comparator.comparingDouble(WideReplayRun::seconds));
            return all.get(runs / 2);
        }
    }

    private static WideReplayRun run(Path csv, Path output) throws IOException, InterruptedException {
        long start = System.nanoTime();
        DiscoverRun.run(output, "replay", csv.toString(), "--json");
        double seconds = (System.nanoTime() - start) / 1e9;
        int watched = 0;
        long alerts = 0;
        ObjectMapper json = new ObjectMapper();
        for (String line : Files.readAllLines(output)) {
            JsonNode event = json.readTree(line);
            if (event.path("type").asText().equals("alert")) {
                alerts++;
            } else {
                watched = event.path("watched").size();
            }
        }
        return new WideReplayRun(seconds, watched, alerts);
    }
}
