package io.odestream.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.odestream.app.internal.OutsideTool;
import io.odestream.app.internal.testbed.JavaProcess;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Site;
import io.odestream.app.internal.testbed.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user runs them, against {@code run --embedded} in a process of its own. */
@Timeout(value = 15, unit = TimeUnit.MINUTES)
class KafkaCommandsIT {
    private static final int KAFKA_PORT = TestKafka.freePort();
    private static final int HTTP_PORT = TestKafka.freePort();
    private static final String SERVER = "--bootstrap-server=127.0.0.1:" + KAFKA_PORT;

    @TempDir
    static Path folder;

    private static JavaProcess service;

    @BeforeAll
    static void run() throws IOException {
        service = JavaProcess.odestream(
                folder.resolve("run.log"),
                "run",
                "--embedded",
                "--kafka-port",
                KAFKA_PORT,
                "--http-port",
                HTTP_PORT,
                "--data-dir",
                folder.resolve("data"),
                "--output-format",
                "avro",
                "--terms",
                "poly:2");
        service.awaitAnswer("http://127.0.0.1:" + HTTP_PORT + "/health/ready");
    }

    @AfterAll
    static void stopsCleanly() {
        assertThat(service.stop()).as(service::output).isZero();
        assertThat(service.output()).contains("Ready", "Stopped").doesNotContain("org.apache.kafka", "\tat ");
    }

    @Test
    void feedAndTailGiveWhatReplayGives() {
        Invocation.of("feed", Recordings.POND, "--asset", "fed", SERVER).result();

        assertTailIsReplay("fed");
        assertThat(Invocation.of("tail", SERVER, "--asset", "fed", "--exit").result())
                .contains("fed  LEARNING");
        assertThat(service.awaitAnswer("http://127.0.0.1:" + HTTP_PORT + "/api/v1/model?asset=fed"))
                .contains("equations");
    }

    /** More signals than fit a signed byte, none of which has an equation. */
    @Test
    void aWideAssetsAlertComesThroughAsReplayGivesIt() throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(
                List.of(IntStream.range(0, 130).mapToObj(s -> "s" + s).collect(Collectors.joining(",", "t,", ""))));
        for (int row = 0; row < 600; row++) {
            double fault = row < 550 ? 0 : 5;
            lines.add(IntStream.range(0, 130)
                    .mapToObj(s -> String.valueOf(s + (s == 9 ? fault : 0) + 0.1 * random.nextGaussian()))
                    .collect(Collectors.joining(",", row + ",", "")));
        }
        Path file = Files.write(folder.resolve("wide.csv"), lines);
        String replayed =
                Invocation.of("replay", file, "--terms", "poly:2", "--json").result();

        Invocation.of("feed", file, SERVER).result();

        assertThat(replayed).contains("MODEL_MISMATCH", "\"signals\":[\"s9\"");
        await().atMost(Site.PATIENCE)
                .untilAsserted(() -> assertThat(Invocation.of("tail", SERVER, "--asset", "wide", "--json", "--exit")
                                .result())
                        .isEqualTo(replayed));
    }

    /** kcat hashes keys in another way than Java, so some of these assets arrive in another partition than theirs. */
    @Test
    void jsonFromKcatGivesWhatReplayGives() throws Exception {
        List<String> assets = List.of("kcat-1", "kcat-2", "kcat-3");
        Path lines = Files.write(
                folder.resolve("lines"),
                Recordings.pond().stream()
                        .flatMap(sample ->
                                assets.stream().map(asset -> asset + "|" + new String(Recordings.json(sample), UTF_8)))
                        .toList());

        OutsideTool.run(new ProcessBuilder(
                "kcat",
                "-P",
                "-b",
                "127.0.0.1:" + KAFKA_PORT,
                "-t",
                "odestream.measurements",
                "-K",
                "|",
                "-l",
                lines.toString()));

        assets.forEach(KafkaCommandsIT::assertTailIsReplay);
    }

    @Test
    void tailSaysWhyARecordWasNotUsed() throws IOException {
        Path file = Files.writeString(
                folder.resolve("ahead.csv"), "time,x\n2200-01-01T00:00:00Z,1\n2200-01-01T00:00:01Z,2\n");

        Invocation.of("feed", file, "--format", "json", SERVER).result();

        await().atMost(Site.PATIENCE)
                .untilAsserted(() -> assertThat(Invocation.of("tail", SERVER, "--dead-letters", "--exit")
                                .result())
                        .contains("ahead  FUTURE  the time 2200-01-01T00:00:00Z is more than a year ahead"));
    }

    @Test
    void runRefusesWhatCannotWork() {
        Path data = folder.resolve("data");

        assertThat(Invocation.of("run").refusal()).contains("--bootstrap-server", "--embedded");
        assertThat(Invocation.of(
                                "run",
                                "--embedded",
                                "--kafka-port",
                                KAFKA_PORT,
                                "--http-port",
                                0,
                                "--data-dir",
                                folder.resolve("other"))
                        .refusal())
                .contains("choose another --kafka-port");
        assertThat(Invocation.of("run", "--embedded", "--kafka-port", 0, "--http-port", 0, "--data-dir", data)
                        .refusal())
                .contains("--data-dir");
        assertThat(Invocation.of("run", SERVER, "--http-port", 0, "--data-dir", data)
                        .refusal())
                .contains("another instance is using");
    }

    private static void assertTailIsReplay(String asset) {
        List<String> replay = Invocation.of("replay", Recordings.POND, "--asset", asset, "--terms", "poly:2", "--json")
                .result()
                .lines()
                .toList();

        List<String> tail = await().atMost(Site.PATIENCE)
                .until(
                        () -> Invocation.of("tail", SERVER, "--asset", asset, "--json", "--exit")
                                .result()
                                .lines()
                                .toList(),
                        lines -> lines.size() >= replay.size());

        assertThat(tail).isNotEmpty().isEqualTo(replay);
    }
}
