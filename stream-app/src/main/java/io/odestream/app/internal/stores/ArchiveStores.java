package io.odestream.app.internal.stores;

import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.WindowStore;

/** The stores of one task that hold its assets' archives. */
public record ArchiveStores(
        WindowStore<String, byte[]> samples, KeyValueStore<String, byte[]> checkpoints, DeferredWrites deferred) {
    public static ArchiveStores of(ProcessingContext context) {
        return new ArchiveStores(
                context.getStateStore(StoreLayout.SAMPLES),
                context.getStateStore(StoreLayout.CHECKPOINTS),
                context.getStateStore(StoreLayout.DEFERRED_WRITES));
    }
}
