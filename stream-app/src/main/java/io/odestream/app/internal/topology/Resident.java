package io.odestream.app.internal.topology;

import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Runner;
import io.odestream.app.internal.assets.Turn;
import io.odestream.app.internal.crew.Account;
import io.odestream.app.internal.crew.Crew;
import io.odestream.app.internal.stores.Archive;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An asset in memory, as its stream thread sees it: its place on disk, and the turn that a worker is taking. */
final class Resident {
    /** Beyond this many bytes that wait in its log, deliveries go to the backlog. It is a turn's work and more. */
    private static final int MOST_WAITING = 256 << 10;

    /** What an asset takes beyond its snapshot: recent fingerprints, its library and small objects. */
    private static final int BASE_BYTES = 32 << 10;

    final String name;
    final Archive archive;
    final Runner runner;

    /** As the cache last noted them: the time, the bytes that it takes, and those that wait in its log. */
    long lastUsed;

    long bytes;
    long waitingBytes;

    private @Nullable CompletableFuture<Turn> turn;
    private final Account account;
    private double sent = Double.NaN;

    Resident(String name, Archive archive, Runner runner) {
        this.name = name;
        this.archive = archive;
        this.runner = runner;
        account = new Account(name);
    }

    void append(Delivery delivery) {
        archive.append(delivery);
        sent = Double.isNaN(sent) ? delivery.arrival().sent() : sent;
    }

    boolean hasRoom() {
        return archive.waitingBytes() < MOST_WAITING;
    }

    boolean hasWaiting() {
        return archive.waitingBytes() > 0;
    }

    boolean isWorking() {
        return turn != null;
    }

    long size() {
        return (long) BASE_BYTES + archive.snapshotBytes();
    }

    /** Hands what waits to the crew. {@code done} is told on a worker's thread. */
    @SuppressWarnings("FutureReturnValueIgnored") // finish() gives the outcome.
    void start(Crew crew, Consumer<Resident> done) {
        List<Delivery> deliveries = archive.waiting();
        boolean due = archive.isDue();
        turn = crew.start(account, pace -> runner.run(deliveries, due, pace));
        turn.whenComplete((result, failure) -> done.accept(this));
    }

    /** @throws java.util.concurrent.CompletionException with the cause, if the turn failed */
    Turn finish() {
        Turn result = Objects.requireNonNull(turn).join();
        turn = null;

        return result;
    }

    /** The Kafka timestamp, in seconds, of the first delivery that has come since the last call; NaN if none has. */
    double takeSent() {
        double first = sent;
        sent = Double.NaN;
        return first;
    }

    void abandon() {
        if (turn != null) {
            turn.cancel(false);
        }
    }
}
