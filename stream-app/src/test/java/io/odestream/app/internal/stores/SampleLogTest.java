package io.odestream.app.internal.stores;

import static io.odestream.app.internal.testbed.Recordings.at;
import static io.odestream.app.internal.testbed.Recordings.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.assets.Arrival;
import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Origin;
import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.feeds.Loss;
import io.odestream.app.internal.feeds.Timing;
import io.odestream.app.internal.testbed.Echo;
import io.odestream.app.internal.topology.Bench;
import io.odestream.solver.data.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.WindowStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleLogTest {
    private static final Timing PROMPT = new Timing(0, Map.of());

    private final DeferredWrites deferred = new DeferredWrites.Builder().build();
    private Bench bench;
    private WindowStore<String, byte[]> store;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench("", new Echo(), folder);
        store = bench.driver.getWindowStore(StoreLayout.SAMPLES);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void singleSamplesShareAnEntryAndAllElseComesBackAsItWas() {
        Arrival usual = new Arrival(Origin.NONE, 1, PROMPT);
        List<Delivery> unusual = List.of(
                new Delivery(usual, run(0, 2)),
                new Delivery(usual, List.of()),
                new Delivery(usual, List.of(new Sample(0, List.of("y"), new double[] {Double.NaN}))),
                new Delivery(usual, run(0, 1), new double[] {3600}, List.of()),
                new Delivery(usual, run(0, 1), new double[0], List.of(new Loss("y", 1, "bad"))),
                new Delivery(new Arrival(Origin.NONE, 1, new Timing(5, Map.of("x", 9.0))), run(0, 1)),
                new Delivery(new Arrival(new Origin("t", 0, 7, null, new byte[3], List.of()), 1, PROMPT), run(0, 1)));
        List<Delivery> all = new ArrayList<>();
        for (Delivery delivery : unusual) {
            all.addAll(singles(all.size(), 20));
            all.add(delivery);
        }
        SampleLog log = new SampleLog("a", store, deferred);
        List<Integer> weights = all.stream().map(log::append).toList();
        deferred.flushCache();

        assertThat(entries("a")).isEqualTo(2 * unusual.size());
        assertThat(readBack("a", 0)).isEqualTo(spelt(all));
        List<Integer> weightsRead = new ArrayList<>();
        new SampleLog("a", store, deferred).open(0, (delivery, weight) -> weightsRead.add(weight));
        assertThat(weightsRead).isEqualTo(weights);
    }

    @Test
    void aLogThatIsOpenedBeforeTheCommitIsWholeAndGoesOnAtItsEnd() {
        singles(0, 3000).forEach(new SampleLog("a", store, deferred)::append);
        SampleLog again = new SampleLog("a", store, deferred);
        again.open(0, (delivery, weight) -> {});
        singles(3000, 5).forEach(again::append);

        assertThat(readBack("a", 0)).isEqualTo(spelt(singles(0, 3005)));
        assertThat(store.fetch("a", 0).length).isLessThan(20_000);
    }

    @Test
    void nothingIsLeftOfAnEarlierGenerationOrOfATransactionThatWasGivenUp() {
        SampleLog log = new SampleLog("a", store, deferred);
        singles(0, 3000).forEach(log::append);
        log.restart();
        singles(3000, 2).forEach(log::append);
        deferred.flushCache();
        singles(3002, 2).forEach(log::append);
        deferred.close();

        assertThat(readBack("a", 1)).isEqualTo(spelt(singles(3000, 2)));
    }

    @Test
    void kafkaStreamsStoresTheLastEntryBeforeItCommits() {
        bench.send("live", run(0, 20));
        bench.settle();
        int before = entries("live");
        bench.send("live", List.of(at(20)));

        assertThat(entries("live")).isEqualTo(before + 1);
    }

    private static List<Delivery> singles(int from, int count) {
        return IntStream.range(from, from + count)
                .mapToObj(time -> new Delivery(new Arrival(Origin.NONE, time + 0.5, PROMPT), List.of(at(time))))
                .toList();
    }

    private int entries(String asset) {
        return (int) IntStream.iterate(0, entry -> store.fetch(asset, entry) != null, entry -> entry + 1)
                .count();
    }

    private List<String> readBack(String asset, long generation) {
        List<Delivery> read = new ArrayList<>();
        new SampleLog(asset, store, deferred).open(generation, (delivery, weight) -> read.add(delivery));
        return spelt(read);
    }

    private static List<String> spelt(List<Delivery> deliveries) {
        return deliveries.stream()
                .map(delivery -> HexFormat.of().formatHex(Stored.write(delivery::write)))
                .toList();
    }
}
