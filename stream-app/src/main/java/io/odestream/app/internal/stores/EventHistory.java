package io.odestream.app.internal.stores;

import io.odestream.app.internal.assets.Condition;
import io.odestream.app.internal.assets.Standing;
import io.odestream.app.internal.assets.Stored;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads the events store. For each asset it has a summary with the latest model, and two rings of fixed size: one of
 * models, for the history of the coefficients, and one of alerts.
 */
public final class EventHistory {
    static final String SUMMARY = "s";

    /** A ring of events. Its size is part of the stored format. */
    enum Ring {
        MODELS("m", 256),
        ALERTS("a", 100);

        private final String prefix;
        private final int size;

        Ring(String prefix, int size) {
            this.prefix = prefix;
            this.size = size;
        }

        String key(String asset, long number) {
            return prefix + asset + StoreLayout.SEPARATOR + number % size;
        }

        Stream<String> keys(String asset) {
            return IntStream.range(0, size).mapToObj(number -> key(asset, number));
        }
    }

    /**
     * How many events of each ring there have been, and the latest model.
     *
     */
    record Summary(long models, long alerts, Standing standing, byte @Nullable [] latest) {
        static final Summary NEW = new Summary(0, 0, Standing.NEW, null);

        byte[] toBytes() {
            return Stored.write(out -> {
                out.writeLong(models);
                out.writeLong(alerts);
                out.writeUTF(standing.stage());
                standing.condition().write(out);
                Stored.writeBytes(out, latest);
            });
        }

        static Summary read(Stored.FieldStream in) throws IOException {
            return new Summary(
                    in.readLong(), in.readLong(), new Standing(in.readUTF(), Condition.read(in)), Stored.readBytes(in));
        }
    }

    private final ReadOnlyKeyValueStore<String, byte[]> store;

    public EventHistory(ReadOnlyKeyValueStore<String, byte[]> store) {
        this.store = store;
    }

    /** Every asset, sorted. */
    public List<String> assets() {
        List<String> names = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all =
                store.prefixScan(SUMMARY, Serdes.String().serializer())) {
            all.forEachRemaining(entry -> names.add(entry.key.substring(SUMMARY.length())));
        }
        Collections.sort(names);
        return names;
    }

    public Optional<ModelUpdate> latest(String asset) {
        return Optional.ofNullable(summary(asset).latest())
                .map(json -> (ModelUpdate) EventJson.readEvent(json).event());
    }

    public Standing standing(String asset) {
        return summary(asset).standing();
    }

    public List<ModelUpdate> models(String asset) {
        return ring(asset, Ring.MODELS, summary(asset).models(), ModelUpdate.class);
    }

    public List<Alert> alerts(String asset) {
        return ring(asset, Ring.ALERTS, summary(asset).alerts(), Alert.class);
    }

    Summary summary(String asset) {
        byte[] stored = store.get(SUMMARY + asset);
        return stored == null ? Summary.NEW : Stored.read(stored, Summary::read);
    }

    /** An entry says which number it has, because the ring may turn while another thread reads it. */
    private <E extends Event> List<E> ring(String asset, Ring ring, long count, Class<E> type) {
        List<E> events = new ArrayList<>();
        for (long number = Math.max(0, count - ring.size); number < count; number++) {
            byte[] entry = store.get(ring.key(asset, number));
            long expected = number;
            if (entry != null) {
                Stored.<Optional<byte[]>>read(
                                entry,
                                in -> in.readLong() == expected ? Optional.of(in.readAllBytes()) : Optional.empty())
                        .ifPresent(json ->
                                events.add(type.cast(EventJson.readEvent(json).event())));
            }
        }
        return events;
    }
}
