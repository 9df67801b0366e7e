package io.odestream.app.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.app.internal.assets.Arrival;
import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.IdentifierFactory;
import io.odestream.app.internal.assets.Origin;
import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.feeds.Timing;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.stores.Backlog;
import io.odestream.app.internal.stores.EventHistory;
import io.odestream.app.internal.stores.StoreLayout;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.schemas.internal.json.EventJson.AssetEvent;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.TermRef;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * State that a release has stored must stay readable. A fixture is every entry of every store, after part of a run.
 * When the format changes after a release, keep the fixtures and add others.
 */
class StoredFormatTest {
    private static final Path FIXTURES = Path.of("src/test/resources");
    private static final String YAML = "feeds: [{topic: odestream.measurements, grace: 1s, hold: {fox: 5s}}]";
    private static final List<Sample> POND = Recordings.pond();

    /** By this row the pond has changed and been learnt again, so there are alerts as well as models. */
    private static final int SETTLED_ROWS = 2200;

    /** At this row the change has been noticed and not yet named. */
    private static final int SUSPECT_ROWS = 1650;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"stored-state-1.gz", "stored-state-2.gz"})
    void theServiceCarriesOnFromStoredState(String fixture) throws IOException {
        List<Event> events = carryOn(fixture, SETTLED_ROWS, Alert.Kind.MODEL_MISMATCH, Alert.Kind.STRUCTURE_CHANGED);

        assertThat(events)
                .allSatisfy(event -> assertThat(event)
                        .isInstanceOfSatisfying(
                                ModelUpdate.class,
                                update -> assertThat(update.phase()).isEqualTo(Phase.TRACKING)));
        assertThat(crowding((ModelUpdate) events.get(0))).isCloseTo(-8e-4, within(5e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stored-incident-1.gz", "stored-incident-2.gz"})
    void anIncidentThatWasOpenIsNamedUnderItsNumber(String fixture) throws IOException {
        List<Event> events = carryOn(fixture, SUSPECT_ROWS, Alert.Kind.MODEL_MISMATCH);

        assertThat(events).filteredOn(Alert.class::isInstance).singleElement().satisfies(event -> {
            assertThat(((Alert) event).added()).containsExactly(new TermRef("prey", "prey^2"));
            assertThat(((Alert) event).incident()).isEqualTo(1);
        });
        assertThat(crowding((ModelUpdate) events.get(events.size() - 1))).isCloseTo(-8e-4, within(5e-6));
    }

    /** Checks what each store holds, then sends the rest of the pond. */
    private List<Event> carryOn(String fixture, int storedRows, Alert.Kind... storedAlerts) throws IOException {
        try (Bench bench = bench()) {
            load(bench.driver, FIXTURES.resolve(fixture));
            EventHistory history = new EventHistory(bench.driver.getKeyValueStore(StoreLayout.EVENTS));

            assertThat(history.assets()).containsExactly("new", "pond");
            assertThat(history.alerts("pond")).extracting(Alert::kind).containsExactly(storedAlerts);
            ModelUpdate latest = history.latest("pond").orElseThrow();
            assertThat(history.models("pond"))
                    .last()
                    .extracting(ModelUpdate::time)
                    .isEqualTo(latest.time());
            assertThat(coefficient(latest, "fox", "fox*prey")).isCloseTo(0.02, within(5e-5));
            assertThat(new Backlog(bench.driver.getKeyValueStore(StoreLayout.BACKLOG))
                            .remove("pond")
                            .samples())
                    .map(Recordings::describe)
                    .containsExactly("7.0 x=7.0");

            // The first of these rows is known from the log alone, so it must count as a repeat.
            bench.send("pond", POND.subList(storedRows - 1, POND.size()));
            bench.send("new", Recordings.run(0, 1));
            bench.settle();

            assertThat(bench.dropped).containsExactlyInAnyOrder(DropReason.DUPLICATE, DropReason.FUTURE);
            return bench.events().stream().map(AssetEvent::event).toList();
        }
    }

    private static double crowding(ModelUpdate update) {
        return coefficient(update, "prey", "prey^2");
    }

    private static double coefficient(ModelUpdate update, String state, String term) {
        return update.model().equations().stream()
                .filter(equation -> equation.state().equals(state))
                .flatMap(equation -> equation.terms().stream())
                .filter(candidate -> candidate.term().equals(term))
                .findFirst()
                .orElseThrow()
                .coefficient();
    }

    @ParameterizedTest
    @CsvSource({"stored-state, " + SETTLED_ROWS, "stored-incident, " + SUSPECT_ROWS})
    @EnabledIfSystemProperty(named = "odestream.fixture", matches = "write")
    void writeTheFixture(String name, int rows) throws IOException {
        try (Bench bench = bench()) {
            bench.send("pond", POND.subList(0, rows - 2));
            bench.settle();
            bench.send("pond", POND.subList(rows - 2, rows));
            bench.send("new", Recordings.run(1e6, 3));
            bench.settle();
            Arrival arrival = new Arrival(Origin.NONE, 0, new Timing(0, Map.of()));
            new Backlog(bench.driver.getKeyValueStore(StoreLayout.BACKLOG))
                    .add("pond", new Delivery(arrival, List.of(Recordings.at(7))));
            Path fixture = FIXTURES.resolve(name + "-" + Stored.write(out -> {})[0] + ".gz");
            save(bench.driver, fixture);

            assertThat(fixture).isNotEmptyFile();
        }
    }

    private Bench bench() {
        return new Bench(YAML, new IdentifierFactory(asset -> Recordings.SETTINGS), folder);
    }

    private static void save(TopologyTestDriver driver, Path fixture) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(Files.newOutputStream(fixture)))) {
            for (String store :
                    List.of(StoreLayout.SAMPLES, StoreLayout.CHECKPOINTS, StoreLayout.EVENTS, StoreLayout.BACKLOG)) {
                try (KeyValueIterator<?, byte[]> all = store.equals(StoreLayout.SAMPLES)
                        ? driver.<String, byte[]>getWindowStore(store).all()
                        : driver.<Object, byte[]>getKeyValueStore(store).all()) {
                    while (all.hasNext()) {
                        KeyValue<?, byte[]> entry = all.next();
                        out.writeUTF(store);
                        out.writeUTF(
                                String.valueOf(entry.key instanceof Windowed<?> windowed ? windowed.key() : entry.key));
                        out.writeLong(
                                entry.key instanceof Windowed<?> windowed
                                        ? windowed.window().start()
                                        : 0);
                        Stored.writeBytes(out, entry.value);
                    }
                }
            }
            out.writeUTF("");
        }
    }

    private static void load(TopologyTestDriver driver, Path fixture) throws IOException {
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(fixture)))) {
            for (String store = in.readUTF(); !store.isEmpty(); store = in.readUTF()) {
                String key = in.readUTF();
                long window = in.readLong();
                byte[] value = Stored.readBytes(in);
                switch (store) {
                    case StoreLayout.SAMPLES -> driver.getWindowStore(store).put(key, value, window);
                    case StoreLayout.BACKLOG -> driver.getKeyValueStore(store).put(Long.valueOf(key), value);
                    default -> driver.getKeyValueStore(store).put(key, value);
                }
            }
        }
    }
}
