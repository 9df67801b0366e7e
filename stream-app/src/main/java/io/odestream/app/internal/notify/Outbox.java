package io.odestream.app.internal.notify;

import io.odestream.app.internal.cluster.AlertReader;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * The alerts that wait for one destination, which gets them in order.
 *
 * <p>A status such as 400 or 404 does not say whether the alert is at fault or the destination is. So later alerts are
 * tried, and one is given up only if it is still refused after a later one has been taken.
 */
final class Outbox {
    /** How many later alerts are tried each time that the first is refused. */
    private static final int PROBES = 10;

    /** How often an alert is tried once a later one has been taken, in case one server of several refuses. */
    private static final int LAST_TRIES = 3;

    private final Logbook logbook;
    private final Retry retry;
    private final Deque<Letter> letters = new ArrayDeque<>();

    /** Whether the last answer was a refusal, which a new alert need not wait out. */
    private boolean refusing;

    private static final class Letter {
        final AlertReader.RecordPosition place;
        final String id;
        final Supplier<Reply> request;
        int refusals;
        int triesLeft = LAST_TRIES;
        boolean overtaken;
        boolean takenEarly;

        Letter(AlertReader.RecordPosition place, String id, Supplier<Reply> request) {
            this.place = place;
            this.id = id;
            this.request = request;
        }

        Reply send() {
            Reply reply = request.get();
            refusals += reply.kind() == Reply.Kind.REFUSED ? 1 : 0;
            return reply;
        }
    }

    Outbox(Logbook logbook) {
        this.logbook = logbook;
        this.retry = new Retry(logbook);
    }

    void add(AlertReader.RecordPosition place, String id, Supplier<Reply> request) {
        letters.add(new Letter(place, id, request));
        if (refusing) {
            retry.hurry();
        }
    }

    void drop(Collection<TopicPartition> partitions) {
        letters.removeIf(letter -> partitions.contains(letter.place.partition()));
        if (letters.isEmpty()) {
            retry.succeeded();
        }
    }

    int size() {
        return letters.size();
    }

    Stream<AlertReader.RecordPosition> places() {
        return letters.stream().map(letter -> letter.place);
    }

    boolean isDue() {
        return !letters.isEmpty() && retry.isDue();
    }

    /** Tries to be done with the first alert. */
    void sendNext() {
        Letter first = letters.element();
        if (first.takenEarly) {
            logbook.sent();
            finishFirst();
            return;
        }
        Reply reply = first.send();
        refusing = reply.kind() == Reply.Kind.REFUSED;
        switch (reply.kind()) {
            case TAKEN -> taken(first);
            case REFUSED -> refused(first, reply);
            case FAILED -> retry.failed(reply.why());
        }
    }

    private void taken(Letter first) {
        if (first.refusals > 0) {
            // It was the destination's fault. What went ahead goes again, so that an incident's last word comes last.
            for (Letter letter : letters) {
                letter.overtaken = false;
                letter.takenEarly = false;
            }
        }
        logbook.sent();
        finishFirst();
    }

    private void refused(Letter first, Reply reply) {
        retry.failed(reply.why());
        if (!first.overtaken) {
            probe();
        } else if (--first.triesLeft == 0) {
            logbook.abandoned("the alert " + first.id, reply.why() + " to it, and takes others");
            finishFirst();
        }
    }

    private void probe() {
        List<Letter> probes = letters.stream()
                .skip(1)
                .filter(letter -> !letter.takenEarly)
                .sorted(Comparator.comparingInt(letter -> letter.refusals))
                .limit(PROBES)
                .toList();
        for (Letter probe : probes) {
            Reply.Kind answer = probe.send().kind();
            if (answer == Reply.Kind.TAKEN) {
                probe.takenEarly = true;
                letters.forEach(letter -> letter.overtaken = letter.refusals > 0);
                retry.hurry();
            }
            if (answer != Reply.Kind.REFUSED) {
                return;
            }
        }
    }

    private void finishFirst() {
        letters.remove();
        retry.succeeded();
    }
}
