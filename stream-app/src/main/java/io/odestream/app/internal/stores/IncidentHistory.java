package io.odestream.app.internal.stores;

import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.assets.StoredAction;
import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.model.Alert;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * Reads incidents and actions from the events store. Each incident, each of its alerts, its excerpts and each action is
 * an entry of its own, so that none outgrows a record.
 */
public final class IncidentHistory {
    /** The size of an asset's ring of actions, which is part of the stored format. */
    static final int ACTIONS = 100;

    /** Begins the key of an open incident's second entry, so that one scan finds all of them and nothing else. */
    private static final String OPEN = "o";

    /**
     * What an asset has.
     *
     * @param numbers of the incidents that are kept, oldest first
     * @param highest the highest number that an incident has ever had
     * @param actions how many have ever been taken
     */
    record Index(List<Integer> numbers, int highest, long actions) {
        byte[] toBytes() {
            return Stored.write(out -> {
                out.writeShort(numbers.size());
                for (int number : numbers) {
                    out.writeInt(number);
                }
                out.writeInt(highest);
                out.writeLong(actions);
            });
        }

        static Index read(Stored.FieldStream in) throws IOException {
            List<Integer> numbers = new ArrayList<>();
            for (int left = in.readUnsignedShort(); left > 0; left--) {
                numbers.add(in.readInt());
            }
            return new Index(numbers, in.readInt(), in.readLong());
        }
    }

    private final ReadOnlyKeyValueStore<String, byte[]> store;

    public IncidentHistory(ReadOnlyKeyValueStore<String, byte[]> store) {
        this.store = store;
    }

    /** Oldest first. */
    public List<IncidentRecord> incidents(String asset) {
        return index(asset).numbers().stream()
                .flatMap(number -> incident(asset, number).stream())
                .toList();
    }

    public List<IncidentRecord> open(String asset) {
        return incidents(asset).stream().filter(IncidentRecord::isOpen).toList();
    }

    /** Those of every asset that has any. */
    public Map<String, List<IncidentRecord>> allOpen() {
        Map<String, List<IncidentRecord>> open = new HashMap<>();
        try (KeyValueIterator<String, byte[]> all =
                store.prefixScan(OPEN, Serdes.String().serializer())) {
            all.forEachRemaining(entry -> {
                int end = entry.key.lastIndexOf(StoreLayout.SEPARATOR);
                int number = Integer.parseInt(entry.key.substring(end + 1));
                open.computeIfAbsent(entry.key.substring(OPEN.length(), end), asset -> new ArrayList<>())
                        .add(Stored.read(entry.value, in -> read(number, in)));
            });
        }
        return open;
    }

    public Optional<CaseFile> caseFile(String asset, int number) {
        return incident(asset, number)
                .map(incident -> new CaseFile(
                        incident, alerts(asset, number), StoredExcerpts.read(store.get(excerptsKey(asset, number)))));
    }

    /** Oldest first. The ring may turn while another thread reads it, so each entry says which number it has. */
    public List<TakenAction> actions(String asset) {
        long count = index(asset).actions();
        List<TakenAction> actions = new ArrayList<>();
        for (long number = Math.max(0, count - ACTIONS); number < count; number++) {
            long expected = number;
            Optional.ofNullable(store.get(actionKey(asset, number)))
                    .flatMap(entry -> Stored.read(
                            entry,
                            in -> in.readLong() == expected
                                    ? Optional.of(new TakenAction(StoredAction.read(in), in.readDouble(), in.readUTF()))
                                    : Optional.<TakenAction>empty()))
                    .ifPresent(actions::add);
        }
        return actions;
    }

    /** Oldest first. A warning and its outcome may have one time. */
    public List<Alert> alerts(String asset, int number) {
        return Stream.of(Alert.Kind.values())
                .flatMap(kind -> Stream.ofNullable(store.get(alertKey(asset, number, kind))))
                .map(entry -> (Alert) EventJson.readEvent(Stored.read(entry, Stored.FieldStream::readAllBytes))
                        .event())
                .sorted(Comparator.comparing((Alert alert) -> alert.kind() == Alert.Kind.ALL_CLEAR)
                        .thenComparingDouble(Alert::time))
                .toList();
    }

    Optional<IncidentRecord> incident(String asset, int number) {
        return Optional.ofNullable(store.get(incidentKey(asset, number)))
                .map(entry -> Stored.read(entry, in -> read(number, in)));
    }

    Index index(String asset) {
        byte[] entry = store.get(indexKey(asset));
        return entry == null ? new Index(List.of(), 0, 0) : Stored.read(entry, Index::read);
    }

    static byte[] toBytes(IncidentRecord incident) {
        return Stored.write(out -> {
            out.writeUTF(incident.state().name());
            out.writeUTF(incident.kind().name());
            out.writeUTF(incident.message());
            out.writeShort(incident.signals().size());
            for (String signal : incident.signals()) {
                out.writeUTF(signal);
            }
            out.writeDouble(incident.evidence());
            out.writeDouble(incident.onset());
            out.writeDouble(incident.opened());
            out.writeDouble(incident.updated());
        });
    }

    private static IncidentRecord read(int number, Stored.FieldStream in) throws IOException {
        IncidentRecord.State state = IncidentRecord.State.valueOf(in.readUTF());
        Alert.Kind kind = Alert.Kind.valueOf(in.readUTF());
        String message = in.readUTF();
        List<String> signals = new ArrayList<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            signals.add(in.readUTF());
        }
        return new IncidentRecord(
                number,
                state,
                kind,
                message,
                signals,
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble());
    }

    static String indexKey(String asset) {
        return "i" + asset;
    }

    static String incidentKey(String asset, int number) {
        return indexKey(asset) + StoreLayout.SEPARATOR + number;
    }

    static String openKey(String asset, int number) {
        return OPEN + asset + StoreLayout.SEPARATOR + number;
    }

    static String alertKey(String asset, int number, Alert.Kind kind) {
        return incidentKey(asset, number) + StoreLayout.SEPARATOR + kind.name();
    }

    static String excerptsKey(String asset, int number) {
        return "e" + asset + StoreLayout.SEPARATOR + number;
    }

    static String actionKey(String asset, long number) {
        return "x" + asset + StoreLayout.SEPARATOR + number % ACTIONS;
    }
}
