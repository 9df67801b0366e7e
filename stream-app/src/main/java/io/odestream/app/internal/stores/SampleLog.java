package io.odestream.app.internal.stores;

import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Stored;
import java.util.function.ObjIntConsumer;
import org.apache.kafka.streams.state.WindowStore;
import org.jspecify.annotations.Nullable;

/**
 * One asset's deliveries since its snapshot. The last entry stays on the heap for as long as more may join it, but no
 * longer than until the commit.
 *
 * <p>The windows of the store are numbered by entry, not by sensor time, so no clock can expire a sample and samples within
 * a millisecond do not collide. After a snapshot the numbers start from 0 again under a new generation. The old log is
 * thus overwritten: that costs no tombstones, and lets RocksDB and the changelog compact it.
 */
final class SampleLog {
    private final String asset;
    private final WindowStore<String, byte[]> store;
    private final DeferredWrites deferred;
    private long generation;
    private int stored;
    private @Nullable LogEntry unstored;

    SampleLog(String asset, WindowStore<String, byte[]> store, DeferredWrites deferred) {
        this.asset = asset;
        this.store = store;
        this.deferred = deferred;
        // An earlier stay of the asset in memory may have left an entry unstored.
        deferred.flushCache();
    }

    long generation() {
        return generation;
    }

    /**
     * Hands over the deliveries of a generation, each with the bytes that it counts as, and goes on from their end.
     *
     * @return how many of the first are in format 1
     */
    int open(long current, ObjIntConsumer<Delivery> each) {
        generation = current;
        int ofFirstFormat = 0;
        byte[] entry = store.fetch(asset, stored);
        while (entry != null && LogEntry.read(entry, generation, each)) {
            stored++;
            ofFirstFormat = Stored.read(entry, Stored.FieldStream::format) == 1 ? stored : ofFirstFormat;
            entry = store.fetch(asset, stored);
        }
        return ofFirstFormat;
    }

    /** Returns the bytes that the delivery counts as. */
    int append(Delivery delivery) {
        if (unstored != null && unstored.takes(delivery)) {
            return unstored.add(delivery);
        }
        storeLast();
        LogEntry entry = new LogEntry(generation, delivery);
        unstored = entry;
        if (entry.isOpen()) {
            deferred.add(this::storeLast);
        } else {
            storeLast();
        }
        return entry.size();
    }

    /** Begins the next generation, which is empty. */
    void restart() {
        generation++;
        stored = 0;
        unstored = null;
    }

    /** Deletes the entries of all generations, which need not be readable. */
    void erase() {
        for (int entry = 0; store.fetch(asset, entry) != null; entry++) {
            store.put(asset, null, entry);
        }
    }

    private void storeLast() {
        if (unstored != null) {
            store.put(asset, unstored.toBytes(), stored++);
            unstored = null;
        }
    }
}
