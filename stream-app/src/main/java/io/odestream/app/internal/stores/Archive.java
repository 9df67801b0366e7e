package io.odestream.app.internal.stores;

import static java.util.Objects.requireNonNull;

import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Learner;
import io.odestream.app.internal.assets.OrderlyRun;
import io.odestream.app.internal.assets.Runner;
import io.odestream.app.internal.assets.Standing;
import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.assets.Turn;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One asset on disk: a snapshot, a log of the deliveries since, and how much of that log has been published. A delivery is
 * logged before it is worked on, so a commit never waits for the work.
 */
public final class Archive {
    /** A snapshot is cut into pieces well under Kafka's default limit on a record. */
    private static final int CHUNK = 512 << 10;

    /** A log shorter than this is not worth a snapshot, however small that is. */
    private static final int SHORTEST_LOG = 64 << 10;

    private record LoggedDelivery(Delivery delivery, int bytes) {}

    private final String asset;
    private final SampleLog log;
    private final KeyValueStore<String, byte[]> checkpoints;

    /** The end of the log, which has not been worked on since it was read or written. */
    private final Deque<LoggedDelivery> waiting = new ArrayDeque<>(2);

    private long waitingBytes;
    private int snapshotBytes;
    private long logBytes;

    /** The steps of the log that have been taken on the heap, and those whose outputs are out. */
    private long taken;

    private long published;

    /** As of the end of the log. */
    private OrderlyRun order = OrderlyRun.BROKEN;

    public Archive(String asset, ArchiveStores stores) {
        this.asset = asset;
        log = new SampleLog(asset, stores.samples(), stores.deferred());
        checkpoints = stores.checkpoints();
    }

    /** Reads the asset back, with its whole log waiting. It must be called first, and once. */
    public Runner open(Learner.Factory learners, Standing standing) {
        byte[] head = checkpoints.get(asset);
        readLog(head == null ? 0 : Stored.read(head, this::readHead));
        return new Runner(asset, learners, readSnapshot(), published, standing);
    }

    public void append(Delivery delivery) {
        order = order.after(delivery);
        list(delivery, log.append(order.holds() ? delivery.withoutOrigin() : delivery));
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
        log.erase();
        for (int chunk = 0; checkpoints.get(chunkKey(chunk)) != null; chunk++) {
            checkpoints.delete(chunkKey(chunk));
        }
        save(snapshot);
    }

    /** The size of the last snapshot, which tells how much the asset holds. */
    public int snapshotBytes() {
        return snapshotBytes;
    }

    /** Counting the framing towards the log would make small records cause more snapshots. */
    private void list(Delivery delivery, int bytes) {
        waiting.add(new LoggedDelivery(delivery, bytes));
        waitingBytes += bytes;
        logBytes += bytes - LogEntry.FRAMING;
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
        log.restart();
        snapshotBytes = snapshot.length;
        published = Math.max(0, published - taken);
        taken = 0;

        logBytes = 0;
        waitingBytes = 0;
        waiting.clear();
        rest.forEach(this::append);
        writeHead();
    }

    private void writeHead() {
        checkpoints.put(asset, Stored.write(out -> {
            out.writeLong(log.generation());
            out.writeInt(snapshotBytes);
            out.writeLong(published);
        }));
    }

    /** Returns the generation of the log. */
    private long readHead(Stored.FieldStream in) throws IOException {
        long generation = in.readLong();
        snapshotBytes = in.readInt();
        published = in.format() == 1 ? 0 : in.readLong();
        return generation;
    }

    private byte @Nullable [] readSnapshot() {
        ByteBuffer snapshot = ByteBuffer.allocate(snapshotBytes);
        for (int chunk = 0; chunk < chunks(snapshotBytes); chunk++) {
            snapshot.put(requireNonNull(checkpoints.get(chunkKey(chunk)), "a piece of a checkpoint is missing"));
        }
        return snapshotBytes == 0 ? null : snapshot.array();
    }

    /** In format 1 a delivery was logged after it had been worked on, so all of those have been published. */
    private void readLog(long generation) {
        int workedOn = log.open(generation, this::list);
        published = Math.max(
                published,
                waiting.stream()
                        .limit(workedOn)
                        .mapToLong(logged -> logged.delivery().steps())
                        .sum());
    }

    private String chunkKey(int chunk) {
        return asset + StoreLayout.SEPARATOR + chunk;
    }

    private static int chunks(int bytes) {
        return (bytes + CHUNK - 1) / CHUNK;
    }
}
