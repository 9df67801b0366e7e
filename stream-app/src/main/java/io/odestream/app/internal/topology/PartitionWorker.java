package io.odestream.app.internal.topology;

import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.LaterFormatException;
import io.odestream.app.internal.assets.Runner;
import io.odestream.app.internal.assets.Turn;
import io.odestream.app.internal.assets.UnreadableStateException;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.stores.Archive;
import io.odestream.app.internal.stores.ArchiveStores;
import io.odestream.app.internal.stores.Backlog;
import io.odestream.app.internal.stores.EventJournal;
import io.odestream.app.internal.stores.StoreLayout;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * The assets of one partition, for as long as a task holds it. On the stream thread it stores deliveries, hands them to
 * the crew and publishes what comes back, and never waits. Everything on the heap is in here, so dropping the worker when
 * a task closes or a transaction aborts leaves nothing that the stores do not confirm.
 */
final class PartitionWorker implements AutoCloseable {
    /** Each part of a round stops after this long, so that the thread soon reads and commits again. */
    private static final long PART_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

    /** More than this in a round, 6 MB a second, is more than a thread could work off. */
    private static final int UPLOAD_BYTES = 64 << 10;

    /** So many assets are looked in on in a round, if the crew has time. */
    private static final int VISITS = 4;

    private final ProcessorContext<byte[], Message> context;
    private final Blueprint blueprint;
    private final Workshop workshop;
    private final ArchiveStores stores;
    private final Publisher publisher;
    private final Roll roll;
    private final Backlog backlog;
    private final AssetCache cache;
    private final Gauges gauges;

    /** Assets with work that has not been handed to the crew, in the order in which they got it. */
    private final Set<String> due = new LinkedHashSet<>();

    /** Those from before this worker, whose logs may hold work or news although no record comes. */
    private final Deque<String> unvisited;

    /** The bytes that each asset has put in the backlog since the last round. */
    private final Map<String, Integer> uploads = new HashMap<>();

    private final Queue<Resident> finished = new ConcurrentLinkedQueue<>();
    private int working;

    PartitionWorker(
            ProcessorContext<byte[], Message> context,
            Blueprint blueprint,
            Workshop workshop,
            DeadLetters deadLetters) {
        this.context = context;
        this.blueprint = blueprint;
        this.workshop = workshop;
        stores = ArchiveStores.of(context);
        publisher = new Publisher(
                context,
                blueprint,
                new EventJournal(context.getStateStore(StoreLayout.EVENTS), blueprint.largestValue()),
                deadLetters);
        roll = new Roll(publisher);
        backlog = new Backlog(context.getStateStore(StoreLayout.BACKLOG));
        cache = new AssetCache(workshop.residents());
        gauges = new Gauges(context.taskId().partition(), blueprint, workshop.backPressure());
        due.addAll(backlog.assets());
        unvisited = new ArrayDeque<>(roll.assets());
        reportBacklog();
    }

    void receive(String asset, Delivery delivery) {
        Action action = delivery.action();
        if (action != null && roll.knows(asset) && (action.kind() == Action.Kind.FORGET || roll.isParked(asset))) {
            guarded(asset, () -> interject(asset, action));
            return;
        }
        if (!roll.admits(asset, delivery)) {
            return;
        }
        blueprint.observer().samples(asset, delivery.samples().size());
        Resident resident = cache.find(asset);
        if (resident != null && !backlog.holds(asset) && hasRoom(resident)) {
            resident.append(delivery);
            cache.touch(resident, context.currentSystemTimeMs());
        } else {
            uploads.merge(asset, backlog.add(asset, delivery), Integer::sum);
            reportBacklog();
        }
        due.add(asset);
    }

    /** Publishes the turns that have ended and starts new ones. Returns whether all work is done. */
    boolean round() {
        collectFinished();
        cache.trim();
        for (int i = 0; i < VISITS && !unvisited.isEmpty() && workshop.crew().isKeepingUp(); i++) {
            due.add(unvisited.remove());
        }
        startDue();
        uploads.clear();
        reportBacklog();
        return working == 0 && due.isEmpty() && unvisited.isEmpty();
    }

    void dropAssetsUnusedSince(long time) {
        cache.dropUnusedSince(time);
    }

    @Override
    public void close() {
        cache.clear();
        gauges.backlog(0);
        roll.close();
    }

    /** Takes an action at once: work that is to be forgotten need not be done, and a parked asset does none. */
    private void interject(String asset, Action action) {
        boolean erases = action.kind() == Action.Kind.FORGET || action.kind() == Action.Kind.RELEARN;
        if (erases) {
            cache.drop(asset);
            due.remove(asset);
            backlog.discard(asset);
            roll.cleared(asset);
            publisher.journal().salvage(asset);
            new Archive(asset, stores)
                    .replaceBy(Runner.blank(
                            asset, blueprint.learners(), publisher.journal().lastIncident(asset)));
            reportBacklog();
        }
        publisher.interject(asset, action, erases);
        if (action.kind() == Action.Kind.FORGET) {
            roll.forget(asset);
        }
    }

    private void reportBacklog() {
        gauges.backlog(backlog.bytes() + cache.waitingBytes());
    }

    private boolean hasRoom(Resident resident) {
        return !resident.hasWaiting()
                || (resident.hasRoom() && workshop.residents().hasRoomForDeliveries());
    }

    private void collectFinished() {
        long start = System.nanoTime();
        while (!finished.isEmpty() && System.nanoTime() - start < PART_NANOS) {
            Resident resident = finished.remove();
            working--;
            if (cache.holds(resident)) {
                guarded(resident.name, () -> collect(resident));
            }
        }
    }

    private void collect(Resident resident) {
        Turn turn = resident.finish();
        turn.outputs().forEach(output -> publisher.publish(resident.name, output));
        resident.archive.advance(turn);
        if (turn.snapshot() != null) {
            roll.advanced(resident.name);
        }
        cache.touch(resident, context.currentSystemTimeMs());
        gauges.worked(resident.takeSent(), context.currentSystemTimeMs());
        if (resident.hasWaiting() || backlog.holds(resident.name)) {
            due.add(resident.name);
        }
    }

    /** Its records are read first and worked on later, because the other assets' are behind them in the partition. */
    private boolean isUploading(String asset) {
        return uploads.getOrDefault(asset, 0) > UPLOAD_BYTES;
    }

    /** An asset that is uploading, or finds no room in memory, goes to the back. */
    private void startDue() {
        long start = System.nanoTime();
        for (int left = due.size(); left > 0 && System.nanoTime() - start < PART_NANOS; left--) {
            String asset = due.iterator().next();
            due.remove(asset);
            Resident resident = cache.find(asset);
            if (roll.isParked(asset)) {
                backlog.setAside(asset);
            } else if (isUploading(asset) || (resident == null && !cache.makeRoom())) {
                due.add(asset);
            } else if (resident == null || !resident.isWorking()) {
                guarded(asset, () -> start(resident == null ? load(asset) : resident));
            }
        }
    }

    private Resident load(String asset) {
        Archive archive = new Archive(asset, stores);
        Resident resident;
        try {
            resident = new Resident(
                    asset,
                    archive,
                    archive.open(
                            blueprint.learners(), publisher.journal().history().standing(asset)));
        } catch (LaterFormatException | UncheckedIOException e) {
            throw new UnreadableStateException(e);
        }
        cache.add(resident);
        return resident;
    }

    private void start(Resident resident) {
        while (backlog.holds(resident.name) && hasRoom(resident)) {
            resident.append(backlog.remove(resident.name));
        }
        cache.touch(resident, context.currentSystemTimeMs());
        resident.start(workshop.crew(), finished::add);
        working++;
    }

    /** Whatever goes wrong with one asset stays with it. Failures of Kafka and of the disk are the task's. */
    private void guarded(String asset, Runnable work) {
        workshop.watchdog().pulse().beat(asset);
        try {
            work.run();
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            cache.drop(asset);
            roll.failed(asset, e instanceof CompletionException && e.getCause() != null ? e.getCause() : e);
            due.add(asset);
        }
    }
}
