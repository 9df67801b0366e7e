package io.odestream.app.internal.stores;

import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.assets.StoredAction;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.app.internal.stores.IncidentHistory.Index;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Excerpt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;

/** Writes what {@link IncidentHistory} reads: it opens and closes incidents as alerts and actions come. */
public final class IncidentBook {
    /** Of each asset. Beyond either, the oldest closed one goes, or if there is none the oldest. */
    private static final int MOST_INCIDENTS = 100;

    private static final int MOST_CLOSED = 20;

    /** For lists; the alert itself is kept whole. */
    private static final int LONGEST_MESSAGE = 2000;

    private final KeyValueStore<String, byte[]> store;
    private final IncidentHistory history;
    private final int largest;

    IncidentBook(KeyValueStore<String, byte[]> store, int largest) {
        this.store = store;
        this.largest = largest;
        history = new IncidentHistory(store);
    }

    public IncidentHistory history() {
        return history;
    }

    /** Files an alert under its incident. An all-clear opens none, and closes one that is open. */
    void file(String asset, Alert alert, byte[] json, List<Excerpt> excerpts) {
        Optional<IncidentRecord> known = history.incident(asset, alert.incident());
        boolean clear = alert.kind() == Alert.Kind.ALL_CLEAR;
        Index index = history.index(asset);
        List<Integer> numbers = new ArrayList<>(index.numbers());
        if (known.isPresent() || !clear) {
            put(asset, clear ? cleared(known.orElseThrow(), alert) : raised(known, alert));
            store.put(
                    IncidentHistory.alertKey(asset, alert.incident(), alert.kind()),
                    Stored.write(out -> out.write(json)));
            // A recovery may come months after the outcome, at which the excerpts end.
            if (!excerpts.isEmpty() && !(clear && known.orElseThrow().isConfirmed())) {
                extend(IncidentHistory.excerptsKey(asset, alert.incident()), excerpts);
            }
        }
        if (known.isEmpty() && !clear) {
            numbers.add(alert.incident());
        }
        prune(asset, numbers);
        put(asset, new Index(numbers, Math.max(index.highest(), alert.incident()), index.actions()));
    }

    /** Returns the incident in its new state. */
    public IncidentRecord move(String asset, IncidentRecord incident, IncidentRecord.State state, double time) {
        IncidentRecord moved = incident.in(state, time);
        put(asset, moved);
        return moved;
    }

    public void record(String asset, TakenAction taken) {
        Index index = history.index(asset);
        store.put(IncidentHistory.actionKey(asset, index.actions()), Stored.write(out -> {
            out.writeLong(index.actions());
            StoredAction.write(out, taken.action());
            out.writeDouble(taken.time());
            out.writeUTF(taken.effect());
        }));
        put(asset, new Index(index.numbers(), index.highest(), index.actions() + 1));
    }

    /** Drops the incidents. The record of actions stays, and so does the highest number. */
    void forget(String asset, int highest) {
        Index index = history.index(asset);
        index.numbers().forEach(number -> erase(asset, number));
        put(asset, new Index(List.of(), highest, index.actions()));
    }

    private static IncidentRecord raised(Optional<IncidentRecord> known, Alert alert) {
        String message = alert.message();
        return new IncidentRecord(
                alert.incident(),
                known.filter(IncidentRecord::isOpen).map(IncidentRecord::state).orElse(IncidentRecord.State.OPEN),
                alert.kind(),
                message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "..." : message,
                alert.signals(),
                alert.evidence(),
                alert.onset(),
                known.map(IncidentRecord::opened).orElse(alert.time()),
                alert.time());
    }

    private static IncidentRecord cleared(IncidentRecord incident, Alert alert) {
        return incident.isOpen() ? incident.in(IncidentRecord.State.CLEARED, alert.time()) : incident;
    }

    private void extend(String key, List<Excerpt> later) {
        byte[] joined = StoredExcerpts.write(ExcerptJoin.joined(StoredExcerpts.read(store.get(key)), later));
        if (joined.length <= largest) {
            store.put(key, joined);
        }
    }

    private void prune(String asset, List<Integer> numbers) {
        Deque<IncidentRecord> closed = numbers.stream()
                .flatMap(number -> history.incident(asset, number).stream())
                .filter(incident -> !incident.isOpen())
                .sorted(Comparator.comparingDouble(IncidentRecord::updated))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (closed.size() > MOST_CLOSED || numbers.size() > MOST_INCIDENTS) {
            Integer oldest = closed.isEmpty()
                    ? numbers.get(0)
                    : Integer.valueOf(closed.remove().number());
            numbers.remove(oldest);
            erase(asset, oldest);
        }
    }

    private void erase(String asset, int number) {
        store.delete(IncidentHistory.incidentKey(asset, number));
        store.delete(IncidentHistory.openKey(asset, number));
        store.delete(IncidentHistory.excerptsKey(asset, number));
        Stream.of(Alert.Kind.values()).forEach(kind -> store.delete(IncidentHistory.alertKey(asset, number, kind)));
    }

    private void put(String asset, IncidentRecord incident) {
        byte[] entry = IncidentHistory.toBytes(incident);
        store.put(IncidentHistory.incidentKey(asset, incident.number()), entry);
        store.put(IncidentHistory.openKey(asset, incident.number()), incident.isOpen() ? entry : null);
    }

    private void put(String asset, Index index) {
        store.put(IncidentHistory.indexKey(asset), index.toBytes());
    }
}
