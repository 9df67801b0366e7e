package io.odestream.app.internal.notify;

import io.odestream.app.internal.cluster.AlertReader;
import io.odestream.schemas.internal.json.EventJson;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;

/** The thread of one destination. It reads alerts, delivers them, and only then moves its bookmark in Kafka. */
final class Courier implements AlertReader.Recipient {
    /** How long it waits for alerts before it looks whether anything else is due. */
    private static final Duration IDLE = Duration.ofMillis(100);

    private final AlertReader reader;
    private final Destination destination;
    private final Logbook logbook;
    private final Outbox outbox;
    private final Retry reading;
    private final Retry delivering;
    private final Retry committing;
    private final Thread thread;
    private volatile boolean stopped;

    /** Whether the last poll found records, so that there may be more. */
    private boolean behind;

    Courier(AlertReader reader, Destination destination, Logbook logbook) {
        this.reader = reader;
        this.destination = destination;
        this.logbook = logbook;
        outbox = new Outbox(logbook);
        reading = new Retry(logbook);
        delivering = new Retry(logbook);
        committing = new Retry(logbook);
        thread = new Thread(this::run, "odestream-notify-" + logbook.name());
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** Asks it to end after the request that is under way. */
    void stop() {
        stopped = true;
    }

    void interrupt() {
        thread.interrupt();
    }

    void awaitEnd(long deadlineNanos) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void read(AlertReader.Receipt receipt) {
        destination
                .requestFor(receipt)
                .ifPresent(request ->
                        outbox.add(receipt.place(), EventJson.alertId(receipt.asset(), receipt.alert()), request));
    }

    @Override
    public void unreadable(AlertReader.RecordPosition place, String why) {
        logbook.abandoned("the record at offset " + place.offset() + " of " + place.partition(), why);
    }

    @Override
    public void lost(Collection<TopicPartition> partitions) {
        outbox.drop(partitions);
    }

    private void run() {
        try (reader) {
            while (!stopped) {
                round();
            }
            // An interrupted consumer could not leave its group.
            Thread.interrupted();
        } catch (InterruptException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Reading comes first, so that nothing is said to be open which is known to be closed. */
    private void round() {
        boolean hasRoom = outbox.size() < destination.capacity();
        Duration wait = outbox.isDue() && reader.isInformed() ? Duration.ZERO : IDLE;
        behind = false;
        if (!attempt(reading, "the alerts cannot be read", () -> behind = reader.poll(wait, hasRoom, this))) {
            LockSupport.parkNanos(IDLE.toNanos());
        }
        logbook.waiting(outbox.size());
        if (!hasRoom || (!behind && reader.isInformed())) {
            attempt(delivering, "a request cannot be made", this::deliver);
        }
        attempt(committing, "Kafka cannot be told what has been sent", () -> reader.commit(outbox.places()));
    }

    private void deliver() {
        if (outbox.isDue()) {
            outbox.sendNext();
        }
        destination.tend();
    }

    /** Does a job unless it is pausing, and returns whether it is done. No failure ends the thread. */
    private boolean attempt(Retry job, String failure, Runnable work) {
        if (!job.isDue()) {
            return false;
        }
        try {
            work.run();
            job.succeeded();
            return true;
        } catch (RuntimeException e) {
            if (!stopped) {
                job.failed(failure + ": " + e.getMessage());
            }
            return false;
        }
    }
}
