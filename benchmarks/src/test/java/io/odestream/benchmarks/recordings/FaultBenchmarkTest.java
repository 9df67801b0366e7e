package io.odestream.benchmarks.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultBenchmarkTest {
    private static final List<Sample> EVERY_TEN_SECONDS = IntStream.range(0, 100)
            .mapToObj(row -> new Sample(10 * row, List.of("x"), new double[] {0}))
            .toList();

    private static Event alert(double time, Alert.Kind kind, int incident, Alert.@Nullable Fault fault) {
        return new Alert(
                time, kind, incident, time, "", 0, List.of(), List.of(), List.of(), List.of(), List.of(), null, fault);
    }

    private static void write(Path file, String header, int rows, IntFunction<String> row) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(
                file,
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }

    @Test
    void anIncidentCountsOnceAndSilenceNotAtAll() {
        assertThat(FaultBenchmark.openings(List.of(
                        alert(1, Alert.Kind.SENSOR_FAULT, 1, Alert.Fault.SILENT),
                        alert(2, Alert.Kind.ALL_CLEAR, 1, null),
                        alert(3, Alert.Kind.MODEL_MISMATCH, 2, null),
                        alert(4, Alert.Kind.SENSOR_FAULT, 3, Alert.Fault.STUCK),
                        alert(5, Alert.Kind.UNEXPLAINED_CHANGE, 2, null))))
                .containsExactly(3.0, 4.0);
    }

    @Test
    void anIncidentIsFalseBeforeTheOnsetAndDetectsTheFaultUntilTheDeadline() {
        List<LabelledRun> runs = List.of(
                LabelledRun.faulty(EVERY_TEN_SECONDS, 50, 900),
                LabelledRun.faulty(EVERY_TEN_SECONDS, 500, 900),
                LabelledRun.faulty(EVERY_TEN_SECONDS, 200, 490),
                LabelledRun.faulty(EVERY_TEN_SECONDS, 300, 500),
                LabelledRun.healthy(EVERY_TEN_SECONDS));

        DetectionScore score = DetectionScore.of(
                runs,
                samples -> samples.stream()
                        .map(Sample::time)
                        .filter(time -> time == 100 || time == 500)
                        .toList());

        assertThat(score).isEqualTo(new DetectionScore(4, List.of(5.0, 0.0, 20.0), 3, 1, 2));
        assertThat(score.medianDelay()).hasValue(5);
        assertThat(DetectionScore.of(runs, samples -> List.of()).medianDelay()).isEmpty();
    }

    @Test
    void eachTestRunOfTennesseeEastmanFollowsTheTrainingRun(@TempDir Path folder) throws IOException {
        write(folder.resolve("fault_0.csv"), "t,x", 960, row -> 180 * row + "," + row % 7);
        write(folder.resolve("fault_4.csv"), "t,x", 960, row -> 180 * row + "," + row % 7);
        assertThat(FaultArchives.tennesseeEastman(folder)).isEmpty();
        write(folder.resolve("healthy.csv"), "t,x", 500, row -> 180 * row + "," + row % 5);

        List<LabelledRun> runs = FaultArchives.tennesseeEastman(folder);

        assertThat(runs).extracting(LabelledRun::hasFault).containsExactly(false, true);
        assertThat(runs).extracting(run -> run.samples().size()).containsExactly(500 + 960, 500 + 160 + 101);
        assertThat(runs.get(1).samples().get(500 + 160).time())
                .isEqualTo(runs.get(1).onset());
    }

    @Test
    void allMethodsSeeALargeOffsetAndNoneSeesTheLabel(@TempDir Path folder) throws IOException {
        Random noise = new Random(1);
        write(
                folder.resolve("pump_rig/offset.csv"),
                "t,a,b,fault",
                640,
                row -> row + ","
                        + (noise.nextGaussian() + (row < 600 ? 0 : 30)) + "," + noise.nextGaussian() + ","
                        + (row < 600 ? 0 : 1));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();

        FaultBenchmark.run(List.of(folder.toString()), new PrintStream(printed, true, UTF_8));

        assertThat(printed.toString(UTF_8).lines().skip(2))
                .hasSize(4)
                .allMatch(line -> line.matches(".*\\| 1 of 1 \\| \\d+ \\| 0 \\|  \\|"));
        assertThat(FaultArchives.pumpRig(folder.resolve("pump_rig")))
                .singleElement()
                .satisfies(run -> assertThat(run.samples().get(0).signals()).containsExactly("a", "b"));
    }

    @Test
    void aFolderWithoutRecordingsIsRefused(@TempDir Path folder) {
        assertThatThrownBy(() -> FaultBenchmark.run(List.of(folder.toString()), System.out))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("pump_rig/");
    }
}
