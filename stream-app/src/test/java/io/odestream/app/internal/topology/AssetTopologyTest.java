package io.odestream.app.internal.topology;

import static io.odestream.app.internal.testbed.Recordings.at;
import static io.odestream.app.internal.testbed.Recordings.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.assets.IdentifierFactory;
import io.odestream.app.internal.cluster.RecordHeader;
import io.odestream.app.internal.cluster.Topics;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.stores.EventHistory;
import io.odestream.app.internal.stores.StoreLayout;
import io.odestream.app.internal.testbed.Counting;
import io.odestream.app.internal.testbed.Echo;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.json.EventJson.AssetEvent;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.ModelUpdate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssetTopologyTest {
    private static final String MEASUREMENTS = "odestream.measurements";

    @TempDir
    Path folder;

    @Test
    void anAssetThatKeepsLeavingMemoryGivesTheEventsOfReplay() {
        List<Sample> pond = Recordings.pond();
        try (Bench bench = new Bench("", new IdentifierFactory(asset -> Recordings.SETTINGS), folder)) {
            for (int from = 0; from < pond.size(); from += 97) {
                bench.send("pond", pond.subList(from, Math.min(from + 97, pond.size())));
                bench.idle();
                assertThat(bench.residents.find("pond")).isEmpty();
            }

            assertThat(bench.events())
                    .map(event -> EventJson.write("pond", event.event()))
                    .isEqualTo(Recordings.replay("pond", pond));
        }
    }

    @Test
    void assetsTakeTurnsWhenMemoryIsShortAndLargeCheckpointsComeBackWhole() {
        try (Bench bench = new Bench(
                "", new Echo(sample -> {}, 1_300_000), folder, new ResidentSet(2_000_000), Topics.LARGEST_WRITTEN)) {
            for (int from = 0; from < 60; from += 20) {
                bench.send("a", run(from, 20));
                bench.send("b", run(from, 20));
            }
            bench.settle();

            assertThat(List.of("a", "b"))
                    .filteredOn(asset -> bench.residents.find(asset).isPresent())
                    .hasSize(1);
            assertThat(counts(bench.events(), "a"))
                    .isEqualTo(LongStream.rangeClosed(1, 60).boxed().toList());
            assertThat(changelog(bench, StoreLayout.CHECKPOINTS)).allMatch(piece -> piece.value().length < 1_000_000);
        }
    }

    @Test
    void anUploadWaitsOnDiskAndPushesNoAssetOutOfMemory() {
        try (Bench bench = new Bench("", new Counting(), folder, new ResidentSet(200_000), Topics.LARGEST_WRITTEN)) {
            bench.send("quiet", run(0, 20));
            bench.send("busy", run(0, 20));
            bench.settle();
            for (int from = 20; from < 10_000; from += 2000) {
                bench.send("busy", run(from, 2000));
            }
            bench.settle();

            assertThat(bench.residents.find("quiet")).isPresent();
            assertThat(counts(bench.events(), "busy")).isEqualTo(Counting.upTo(10_020));
        }
    }

    @Test
    void oneAssetsClockDoesNotExpireAnothersSamples() {
        try (Bench bench = new Bench("", new Echo(), folder)) {
            bench.send("backfill", run(0, 20));
            bench.send("backfill", List.of(at(20.0001), at(20.0002)));
            bench.send("live", run(1.7e9, 20));
            bench.idle();
            bench.send("backfill", List.of(at(21)));
            bench.settle();

            assertThat(counts(bench.events(), "backfill")).hasSize(23).endsWith(23L);
        }
    }

    @Test
    void theStoresStopGrowing() {
        try (Bench bench = new Bench("", new Echo(), folder)) {
            Set<String> keys = new HashSet<>();
            List<Integer> sizes = new ArrayList<>();
            for (int record = 0; record < 200; record++) {
                bench.send("a", run(100.0 * record, 100));
                bench.settle();
                Stream.of(StoreLayout.SAMPLES, StoreLayout.CHECKPOINTS, StoreLayout.EVENTS)
                        .forEach(store -> changelog(bench, store).forEach(entry -> keys.add(store + entry.key())));
                sizes.add(keys.size());
            }

            assertThat(sizes.get(199)).isEqualTo(sizes.get(99));
            assertThat(new EventHistory(bench.driver.getKeyValueStore(StoreLayout.EVENTS)).models("a"))
                    .map(ModelUpdate::time)
                    .isEqualTo(run(20_000 - 256, 256).stream().map(Sample::time).toList());
        }
    }

    @Test
    void anEventTooLargeForItsTopicIsAbridged() {
        List<String> signals =
                IntStream.range(0, 200).mapToObj(s -> s + "€".repeat(250)).toList();
        try (Bench bench = new Bench("", new Echo(), folder, new ResidentSet(), 100_000)) {
            bench.send("a", run(0, 20));
            bench.send("a", List.of(new Sample(20, signals, new double[200])));
            bench.settle();

            assertThat(bench.events())
                    .hasSize(21)
                    .last()
                    .satisfies(event -> assertThat(Echo.heard(event.event())).contains("raise max.message.bytes"));
            assertThat(new EventHistory(bench.driver.getKeyValueStore(StoreLayout.EVENTS))
                            .latest("a")
                            .map(Echo::heard)
                            .orElseThrow())
                    .contains("left out");
        }
    }

    @Test
    void aSolverFailureIsReportedForItsAssetAndNoOther() {
        Echo fragile = new Echo(
                sample -> {
                    if (sample.time() == 1015) {
                        throw new ArithmeticException("singular");
                    }
                },
                Long.BYTES);
        try (Bench bench = new Bench("", fragile, folder)) {
            bench.send("sound", run(0, 15));
            bench.send("broken", run(1000, 18));
            bench.send("sound", run(15, 5));
            bench.settle();

            List<AssetEvent> events = bench.events();
            assertThat(counts(events, "sound")).hasSize(20).endsWith(20L);
            assertThat(counts(events, "broken")).endsWith(15L, 0L, 1L, 2L);
            assertThat(events).anyMatch(event -> Echo.heard(event.event()).startsWith("The solver failed"));
            assertThat(bench.deadLetters())
                    .singleElement()
                    .satisfies(letter -> assertThat(letter.key()).isEqualTo("broken"));
            assertThat(bench.dropped).containsExactly(DropReason.SOLVER_FAILURE);
        }
    }

    @Test
    void aDeadLetterHasTheRecordsBytesAndTheReason() {
        byte[] late = SampleEncoder.json().encode(List.of(at(0.5), at(1.5)));
        try (Bench bench = new Bench("", new Echo(), folder)) {
            bench.send("a", run(0, 20));
            bench.send(MEASUREMENTS, "a", new byte[] {1, 2, 3});
            bench.send(MEASUREMENTS, "a", late);
            bench.send(MEASUREMENTS, "a", new byte[2_000_000]);
            bench.send("a", run(18, 3));
            bench.settle();

            List<TestRecord<String, byte[]>> letters = bench.deadLetters();
            assertThat(letters)
                    .map(letter -> header(letter, RecordHeader.REASON))
                    .containsExactlyInAnyOrder("MALFORMED", "LATE", "OVER_LIMIT");
            assertThat(letters).map(TestRecord::value).contains(new byte[] {1, 2, 3}, late, new byte[1_000_000]);
            assertThat(header(letters.get(0), RecordHeader.SOURCE)).isEqualTo(MEASUREMENTS + "/0/1");
            assertThat(bench.dropped).contains(DropReason.DUPLICATE);
            assertThat(bench.events()).hasSize(21);
        }
    }

    @Test
    void aLateShareOfABatchIsDeadLetteredAlone() {
        try (Bench bench = new Bench("feeds: [{topic: plant, format: flat, asset: \"{unit}\"}]", new Echo(), folder)) {
            bench.send("a", run(0, 20));
            bench.send("plant", null, """
                    [{"unit": "a", "time": 2.5, "x": 1}, {"unit": "b", "time": 1, "x": 1}, {"unit": "a", "time": 20, "x": 1}]""".getBytes(UTF_8));
            bench.settle();

            assertThat(counts(bench.events(), "a")).hasSize(21);
            assertThat(bench.deadLetters())
                    .map(letter -> letter.key() + new String(letter.value(), UTF_8))
                    .containsExactly("a{\"time\":2.5,\"values\":{\"x\":1.0}}");
        }
    }

    @Test
    void anAssetPastTheLimitIsRefusedAndTheOthersGoOn() {
        try (Bench bench = new Bench("service: {max-assets-per-partition: 2}", new Echo(), folder)) {
            Stream.of("a", "b", "c").forEach(asset -> bench.send(asset, run(0, 20)));
            bench.send("a", run(20, 1));
            bench.settle();

            assertThat(bench.events()).hasSize(41);
            assertThat(bench.deadLetters())
                    .map(letter -> letter.key() + ": " + header(letter, RecordHeader.MESSAGE))
                    .containsExactly("c: this partition already has 2 assets; raise service.max-assets-per-partition");
        }
    }

    private static List<Long> counts(List<AssetEvent> events, String asset) {
        return events.stream()
                .filter(event -> event.asset().equals(asset))
                .map(event -> Echo.count(event.event()))
                .toList();
    }

    private static String header(TestRecord<?, ?> record, RecordHeader header) {
        return header.in(record.headers()).orElseThrow();
    }

    private static List<TestRecord<String, byte[]>> changelog(Bench bench, String store) {
        return bench.read(Bench.APPLICATION + "-" + store + "-changelog");
    }
}
