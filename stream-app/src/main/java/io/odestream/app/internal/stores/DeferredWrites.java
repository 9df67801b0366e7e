package io.odestream.app.internal.stores;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Writes to a task's stores that are put off until just before its commit, and so are part of that transaction.
 *
 * <p>Kafka Streams tells nothing but a store's cache that a commit is coming, so this is a store, with no contents and no
 * changelog. The library's own cache does not serve: it would copy a growing entry for each record, and it keeps every
 * entry's source record on the heap without counting it.
 */
public final class DeferredWrites implements StateStore, CachedStateStore<Void, Void> {
    private final Queue<Runnable> writes = new ArrayDeque<>();
    private volatile boolean open;

    private DeferredWrites() {}

    /** The write is done before the next commit, or never if the transaction is given up. */
    void add(Runnable write) {
        writes.add(write);
    }

    /** Does the writes now. */
    @Override
    public void flushCache() {
        while (!writes.isEmpty()) {
            writes.remove().run();
        }
    }

    @Override
    public void clearCache() {
        writes.clear();
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return StoreLayout.DEFERRED_WRITES;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public void close() {
        clearCache();
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    /** Makes one for each task. It has no options. */
    record Builder() implements StoreBuilder<DeferredWrites> {
        @Override
        public DeferredWrites build() {
            return new DeferredWrites();
        }

        @Override
        public String name() {
            return StoreLayout.DEFERRED_WRITES;
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public Builder withCachingEnabled() {
            return this;
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException("deferred writes have no changelog of their own");
        }

        @Override
        public Builder withLoggingDisabled() {
            return this;
        }
    }
}
