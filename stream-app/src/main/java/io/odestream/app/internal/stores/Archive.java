package io.odestream.app.internal.stores;

import static java.util.Objects.requireNonNull;

import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Learner;
import io.odestream.app.internal.assets.OrderlyRun;
import io.odestream.app.internal.assets.Runner;
import io.odestream.app.internal.assets.Standing;
import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.assets.Turn;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.WindowStore;
import org.jspecify.annotations.Nullable;

/**
 * One asset on disk: a snapshot, a log of the deliveries since, and how much of that log has been published. A delivery is
 * logged before it is worked on, so a commit never waits for the work.
 *
 * <p>The log is in a window store whose windows are numbered by delivery, not by sensor time, so no clock can expire a
 * sample and samples within a millisecond do not collide. After a snapshot the numbers start from 0 again under a new
 * generation. The old log is thus overwritten: that costs no tombstones, and lets RocksDB and the changelog compact it.
 */
public final class Archive {
    /** A snapshot is cut into pieces well under Kafka's default limit on a record. */
    private static final int CHUNK = 512 << 10;

    /** A log shorter than this is not worth a snapshot, however small that is. */
    private static final int SHORTEST_LOG = 64 << 10;

    /** About the bytes of an entry that are not samples. Counting them would make small records cause more snapshots. */
    private static final int FRAMING = 32;

    private record LoggedDelivery(Delivery delivery, int bytes) {}

    private final String asset;
    private final WindowStore<String, byte[]> samples;
    private final KeyValueStore<String, byte[]> checkpoints;

    /** The end of the log, which has not been worked on since it was read or written. */
    private final Deque<LoggedDelivery> waiting = new ArrayDeque<>(2);

    private long waitingBytes;
    private long generation;
    private int snapshotBytes;
    private int entries;
    private long logBytes;

    /** The steps of the log that have been taken on the heap, and those whose outputs are out. */
    private long taken;

    private long published;

    /** As of the end of the log. */
    private OrderlyRun order = OrderlyRun.BROKEN;

    public Archive(String asset, WindowStore<String, byte[]> samples, KeyValueStore<String, byte[]> checkpoints) {
        this.asset = asset;
        this.samples = samples;
        this.checkpoints = checkpoints;
    }

    /** Reads the asset back, with its whole log waiting. It must be called first, and once. */
    public Runner open(Learner.Factory learners, Standing standing) {
        byte[] snapshot = readSnapshot();
        readLog();
        return new Runner(asset, learners, snapshot, published, standing);
    }

    public void append(Delivery delivery) {
        order = order.after(delivery);
        Delivery logged = order.holds() ? delivery.withoutOrigin() : delivery;
        byte[] entry = Stored.write(out -> {
            out.writeLong(generation);
            logged.write(out);
        });
        samples.put(asset, entry, entries);
        list(new LoggedDelivery(delivery, entry.length));
    }

    public List<Delivery> waiting() {
        return waiting.stream().map(LoggedDelivery::delivery).toList();
    }

    public long waitingBytes() {
        return waitingBytes;
    }

    /** Whether the log has outgrown the snapshot. Saving then keeps snapshots to at most half of all that is written. */
    public boolean isDue() {
        return logBytes > Math.max(snapshotBytes, SHORTEST_LOG);
    }

    /** Notes a turn whose outputs are published in this transaction. */
    public void advance(Turn turn) {
        dropWaiting(turn.steps());
        taken += turn.steps();
        byte[] snapshot = turn.snapshot();
        if (snapshot != null) {
            order = turn.front();
            save(snapshot);
            return;
        }
        if (!order.holds()) {
            order = turn.front();
            waiting.forEach(entry -> order = order.after(entry.delivery()));
        }
        if (!turn.outputs().isEmpty()) {
            published = Math.max(published, taken);
            writeHead();
        }
    }

    /** Puts a snapshot in place of all that is stored, which need not be readable. It is called instead of {@link #open}. */
    public void replaceBy(byte[] snapshot) {
        for (int entry = 0; samples.fetch(asset, entry) != null; entry++) {
            samples.put(asset, null, entry);
        }
        for (int chunk = 0; checkpoints.get(chunkKey(chunk)) != null; chunk++) {
            checkpoints.delete(chunkKey(chunk));
        }
        save(snapshot);
    }

    /** The size of the last snapshot, which tells how much the asset holds. */
    public int snapshotBytes() {
        return snapshotBytes;
    }

    private void list(LoggedDelivery entry) {
        waiting.add(entry);
        waitingBytes += entry.bytes();
        logBytes += entry.bytes() - FRAMING;
        entries++;
    }

    private void dropWaiting(int steps) {
        int left = steps;
        while (left > 0 && left >= waiting.element().delivery().steps()) {
            LoggedDelivery done = waiting.remove();
            waitingBytes -= done.bytes();
            left -= done.delivery().steps();
        }
        if (left > 0) {
            LoggedDelivery begun = waiting.remove();
            waiting.addFirst(new LoggedDelivery(begun.delivery().after(left), begun.bytes()));
        }
    }

    /** What still waits becomes the start of the new log. */
    private void save(byte[] snapshot) {
        for (int chunk = 0; chunk < Math.max(chunks(snapshot.length), chunks(snapshotBytes)); chunk++) {
            int from = chunk * CHUNK;
            checkpoints.put(
                    chunkKey(chunk),
                    from < snapshot.length
                            ? Arrays.copyOfRange(snapshot, from, Math.min(snapshot.length, from + CHUNK))
                            : null);
        }
        List<Delivery> rest = waiting();
        generation++;
        snapshotBytes = snapshot.length;
        published = Math.max(0, published - taken);
        taken = 0;
        entries = 0;
        logBytes = 0;
        waitingBytes = 0;
        waiting.clear();
        rest.forEach(this::append);
        writeHead();
    }

    private void writeHead() {
        checkpoints.put(asset, Stored.write(out -> {
            out.writeLong(generation);
            out.writeInt(snapshotBytes);
            out.writeLong(published);
        }));
    }

    private byte @Nullable [] readSnapshot() {
        byte[] head = checkpoints.get(asset);
        if (head == null) {
            return null;
        }
        ByteBuffer snapshot = Stored.read(head, in -> {
            generation = in.readLong();
            snapshotBytes = in.readInt();
            published = in.format() == 1 ? 0 : in.readLong();
            return ByteBuffer.allocate(snapshotBytes);
        });
        for (int chunk = 0; chunk < chunks(snapshotBytes); chunk++) {
            snapshot.put(requireNonNull(checkpoints.get(chunkKey(chunk)), "a piece of a checkpoint is missing"));
        }
        return snapshotBytes == 0 ? null : snapshot.array();
    }

    /** In format 1 a delivery was logged after it had been worked on, so all of those have been published. */
    private void readLog() {
        long steps = 0;
        for (byte[] entry = samples.fetch(asset, 0); entry != null; entry = samples.fetch(asset, entries)) {
            Optional<Delivery> current = Stored.read(
                    entry, in -> in.readLong() == generation ? Optional.of(Delivery.read(in)) : Optional.empty());
            if (current.isEmpty()) {
                break;
            }
            list(new LoggedDelivery(current.get(), entry.length));
            steps += current.get().steps();
            if (Stored.read(entry, Stored.FieldStream::format) == 1) {
                published = Math.max(published, steps);
            }
        }
    }

    private String chunkKey(int chunk) {
        return asset + StoreLayout.SEPARATOR + chunk;
    }

    private static int chunks(int bytes) {
        return (bytes + CHUNK - 1) / CHUNK;
    }
}
