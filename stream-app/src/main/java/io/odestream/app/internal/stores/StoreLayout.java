package io.odestream.app.internal.stores;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** Names and builds the stores. Their names are part of their changelog topics' names, so they never change. */
public final class StoreLayout {
    public static final String SAMPLES = "samples";
    public static final String CHECKPOINTS = "checkpoints";
    public static final String EVENTS = "events";
    public static final String BACKLOG = "backlog";
    static final String DEFERRED_WRITES = "deferred-writes";

    /** Ends an asset's name in a key. No name holds a control character. */
    static final char SEPARATOR = '\0';

    /** So long that the window store expires nothing by itself; {@link SampleLog} reuses its windows instead. */
    private static final Duration FOREVER = Duration.ofDays(365_000);

    /** An asset may rest for months, so no changelog deletes by age. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);

    private StoreLayout() {}

    public static Set<StoreBuilder<?>> builders() {
        return Set.of(
                Stores.windowStoreBuilder(
                                Stores.persistentWindowStore(SAMPLES, FOREVER, Duration.ofMillis(1), false),
                                Serdes.String(),
                                Serdes.ByteArray())
                        .withLoggingEnabled(CHANGELOG),
                keyValue(CHECKPOINTS, Serdes.String()),
                keyValue(EVENTS, Serdes.String()),
                keyValue(BACKLOG, Serdes.Long()),
                new DeferredWrites.Builder());
    }

    private static <K> StoreBuilder<?> keyValue(String name, Serde<K> keys) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), keys, Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG);
    }
}
