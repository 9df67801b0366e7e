package io.odestream.benchmarks.recordings;

import io.odestream.solver.data.Recording;
import io.odestream.solver.data.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the public collections of runs with known faults. A folder or a run that is missing is passed over. */
final class FaultArchives {
    /** A test run of Tennessee Eastman starts so many seconds after its training run did, which leaves a day between them. */
    private static final double TEST_START = 180_000;

    /** Its faults begin after eight hours. */
    private static final double ONSET = TEST_START + 8 * 3600;

    /** They last to the end of the run, but only an alert in their first five hours, or 100 samples, counts. */
    private static final double DEADLINE = ONSET + 5 * 3600;

    /** The column in which the pump rig's authors marked its faults. */
    private static final String LABEL = "fault";

    private FaultArchives() {}

    /** Each test run {@code fault_N} after the training run {@code healthy}. Fault 0 is no fault. */
    static List<LabelledRun> tennesseeEastman(Path folder) throws IOException {
        List<LabelledRun> runs = new ArrayList<>();
        for (Path training : files(folder, "healthy").stream().limit(1).toList()) {
            Recording healthy = PlainCsv.read(training, List.of());
            List<String> signals = healthy.signals();
            for (Path test : files(folder, "fault_\\d+")) {
                List<Sample> samples = Stream.concat(
                                samples(healthy, signals, 0),
                                samples(PlainCsv.read(test, signals), signals, TEST_START))
                        .toList();
                runs.add(
                        isNamed(test, "fault_0")
                                ? LabelledRun.healthy(samples)
                                : LabelledRun.faulty(samples, ONSET, DEADLINE));
            }
        }
        return runs;
    }

    /** Each file is a run of its own, whose fault lasts from the first marked row to the last. */
    static List<LabelledRun> pumpRig(Path folder) throws IOException {
        return files(folder, ".+").stream()
                .map(file -> marked(PlainCsv.read(file, List.of())))
                .toList();
    }

    private static LabelledRun marked(Recording recording) {
        List<String> sensors =
                recording.signals().stream().filter(name -> !name.equals(LABEL)).toList();
        List<Sample> samples = samples(recording, sensors, 0).toList();
        DoubleSummaryStatistics fault = IntStream.range(0, samples.size())
                .filter(row -> recording.signals().contains(LABEL) && recording.column(LABEL)[row] > 0)
                .mapToDouble(row -> recording.times()[row])
                .summaryStatistics();
        return fault.getCount() == 0
                ? LabelledRun.healthy(samples)
                : LabelledRun.faulty(samples, fault.getMin(), fault.getMax());
    }

    private static Stream<Sample> samples(Recording recording, List<String> signals, double start) {
        List<double[]> columns = signals.stream().map(recording::column).toList();
        return IntStream.range(0, recording.times().length)
                .mapToObj(row -> new Sample(
                        start + recording.times()[row],
                        signals,
                        columns.stream().mapToDouble(column -> column[row]).toArray()));
    }

    private static List<Path> files(Path folder, String pattern) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> isNamed(file, pattern)).sorted().toList();
        }
    }

    private static boolean isNamed(Path file, String pattern) {
        return file.getFileName().toString().matches(pattern + "\\.csv(\\.gz)?");
    }
}
