package io.odestream.app.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.odestream.app.internal.assets.Arrival;
import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.IdentifierFactory;
import io.odestream.app.internal.assets.Origin;
import io.odestream.app.internal.assets.Output;
import io.odestream.app.internal.assets.Runner;
import io.odestream.app.internal.assets.Standing;
import io.odestream.app.internal.assets.Turn;
import io.odestream.app.internal.cluster.RecordHeader;
import io.odestream.app.internal.cluster.TopicReader;
import io.odestream.app.internal.feeds.Contents;
import io.odestream.app.internal.feeds.FeedReader;
import io.odestream.app.internal.feeds.FeedSettings;
import io.odestream.app.internal.feeds.Timing;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.testbed.JavaProcess;
import io.odestream.app.internal.testbed.Mangler;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Site;
import io.odestream.app.internal.testbed.TestKafka;
import io.odestream.app.internal.testbed.Unshared;
import io.odestream.app.internal.testbed.WithKafka;
import io.odestream.schemas.internal.wire.DocumentReader;
import io.odestream.solver.data.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MangledRecordsIT extends WithKafka {
    private static final int RECORDS = 100_000;
    private static final int VICTIMS = 200;

    /**
     * The service runs in a heap of 512 MB. Which records count as used is worked out here, by giving the same records
     * to the same classes without Kafka; every other one must be on the dead-letter topic, once and with its bytes.
     */
    @Test
    void eachIsUsedOrDeadLetteredAndAHealthyAssetIsUnaffected() throws IOException {
        List<Sample> pond = Recordings.pond();
        Mangler mangler = new Mangler(20_22);
        Ledger ledger = new Ledger();
        int httpPort = TestKafka.freePort();

        try (Site site = site("mangled", "");
                JavaProcess service = site.process("one", httpPort)) {
            for (int i = 0; i < RECORDS; i++) {
                String victim = "victim-" + i % VICTIMS;
                byte[] value = mangler.mangle(1_767_225_600 + i / VICTIMS);
                site.send(victim, value);
                ledger.enter(victim, value);
                // The healthy asset's own samples are among them, and so are undecodable records under its key.
                if (i % 40 == 0 && i / 40 < pond.size()) {
                    site.send("healthy", Recordings.json(pond.get(i / 40)));
                    site.send("healthy", Arrays.copyOf(Recordings.json(pond.get(i / 40)), 20));
                    ledger.enter("healthy", Arrays.copyOf(Recordings.json(pond.get(i / 40)), 20));
                }
            }
            service.awaitAnswer("http://127.0.0.1:" + httpPort + "/health/ready");
            site.awaitEvents("healthy", Recordings.replay("healthy", pond));

            List<String> letters = new ArrayList<>();
            try (TopicReader reader =
                    new TopicReader(site.cluster, site.cluster.topics().deadLetters(), true)) {
                await().atMost(Site.PATIENCE).failFast(service::assertAlive).until(() -> {
                    reader.drain(letter -> letters.add(Ledger.line(
                            letter.key(),
                            letter.value(),
                            RecordHeader.REASON.in(letter.headers()).orElseThrow())));
                    return letters.size() >= ledger.letters.size();
                });
            }
            assertThat(letters.stream().sorted().toList())
                    .isEqualTo(ledger.letters.stream().sorted().toList());
            assertThat(ledger.letters.size()).isBetween(RECORDS / 2, RECORDS);
            assertThat(service.stop()).isZero();
            assertThat(service.output().lines())
                    .noneMatch(line -> line.contains("\tat "))
                    .hasSizeLessThan(RECORDS / 20);
        }
    }

    /** What must become of each record. */
    private static final class Ledger {
        final List<String> letters = new ArrayList<>();
        private final FeedReader reader =
                new FeedReader(FeedSettings.ownFormat("t"), new DocumentReader(Optional.empty(), List.of()));
        private final Map<String, Runner> assets = new HashMap<>();
        private long offset;

        void enter(String key, byte[] value) {
            Origin origin = new Origin("t", 0, offset++, key.getBytes(UTF_8), value, List.of());
            Contents contents = reader.read(origin.key(), value);
            assertThat(contents.samples().size() + contents.dropped().size()).isPositive();
            contents.dropped().keySet().forEach(reason -> enter(origin, reason));
            Runner asset = assets.computeIfAbsent(
                    key,
                    name -> new Runner(
                            name, new IdentifierFactory(unused -> Recordings.SETTINGS), null, 0, Standing.NEW));
            Arrival arrival = new Arrival(origin, System.currentTimeMillis() / 1000.0, new Timing(0, Map.of()));
            Delivery delivery = new Delivery(arrival, contents.samples().getOrDefault(key, List.of()));
            for (int done = 0; done < delivery.samples().size(); ) {
                Turn turn = asset.run(List.of(delivery.after(done)), false, Unshared.PACE);
                done += turn.steps();
                for (Output output : turn.outputs()) {
                    if (output instanceof Output.Dropped dropped) {
                        enter(dropped.origin(), dropped.reason());
                    }
                }
            }
        }

        private void enter(Origin origin, DropReason reason) {
            if (reason.makesDeadLetter()) {
                letters.add(line(origin.key(), origin.value(), reason.name()));
            }
        }

        static String line(byte[] key, byte[] value, String reason) {
            return new String(key, UTF_8) + " " + reason + " "
                    + Base64.getEncoder().encodeToString(value);
        }
    }
}
