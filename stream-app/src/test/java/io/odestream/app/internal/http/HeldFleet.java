package io.odestream.app.internal.http;

import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.fleet.Fleet;
import io.odestream.app.internal.fleet.FleetUnavailableException;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.app.internal.page.Ponds;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Trace;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A fleet that holds whatever a test publishes to it. */
public final class HeldFleet implements Fleet {
    public final Map<String, URI> elsewhere = new ConcurrentHashMap<>();
    final Map<String, Halt> halts = new ConcurrentHashMap<>();
    volatile boolean ready = true;
    volatile boolean live = true;
    volatile List<Trace> traces = Ponds.PLAIN.traces();

    /** Every action that was sent, by its asset. */
    public final List<Map.Entry<String, Action>> sent = new CopyOnWriteArrayList<>();

    /** While it is set, actions are sent but not taken. */
    public volatile boolean busy;

    private final Map<String, Map<Integer, CaseFile>> files = new ConcurrentHashMap<>();
    private final Map<String, List<Event>> events = new ConcurrentSkipListMap<>();

    public void publish(String asset, Event... more) {
        events.computeIfAbsent(asset, unused -> new CopyOnWriteArrayList<>()).addAll(List.of(more));
    }

    /** Adds or replaces an incident. */
    public void file(String asset, CaseFile file) {
        publish(asset);
        files.computeIfAbsent(asset, unused -> new ConcurrentSkipListMap<>())
                .put(file.incident().number(), file);
    }

    /** Adds or replaces an incident of which nothing else is kept. */
    public void file(String asset, int number, IncidentRecord.State state, Alert.Kind kind, double evidence) {
        IncidentRecord incident = new IncidentRecord(
                number, state, kind, "Look at " + asset + ".", List.of("prey"), evidence, 100, 110, 130);
        file(asset, new CaseFile(incident, List.of(), List.of()));
    }

    @Override
    public boolean ready() {
        return ready;
    }

    @Override
    public boolean live() {
        return live;
    }

    @Override
    public List<String> assets() {
        if (!ready) {
            throw new FleetUnavailableException("assets are moving");
        }
        return List.copyOf(events.keySet());
    }

    @Override
    public Optional<ModelUpdate> model(String asset) {
        return history(asset).stream().reduce((older, newer) -> newer);
    }

    @Override
    public Optional<Halt> halt(String asset) {
        return Optional.ofNullable(halts.get(asset));
    }

    @Override
    public List<ModelUpdate> history(String asset) {
        return eventsOf(asset, ModelUpdate.class);
    }

    @Override
    public List<Alert> alerts(String asset) {
        return eventsOf(asset, Alert.class);
    }

    @Override
    public List<IncidentRecord> incidents(String asset) {
        return files.getOrDefault(asset, Map.of()).values().stream()
                .map(CaseFile::incident)
                .toList();
    }

    @Override
    public Map<String, List<IncidentRecord>> openIncidents() {
        return assets().stream()
                .flatMap(asset ->
                        incidents(asset).stream().filter(IncidentRecord::isOpen).map(open -> Map.entry(asset, open)))
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    @Override
    public Optional<CaseFile> caseFile(String asset, int incident) {
        return Optional.ofNullable(files.getOrDefault(asset, Map.of()).get(incident));
    }

    @Override
    public List<TakenAction> actions(String asset) {
        return sent.stream()
                .filter(entry -> !busy && entry.getKey().equals(asset))
                .map(entry -> new TakenAction(entry.getValue(), 120, "It was taken."))
                .toList();
    }

    @Override
    public void act(String asset, Action action) {
        sent.add(Map.entry(asset, action));
    }

    @Override
    public List<Trace> traces(String asset) {
        return traces;
    }

    @Override
    public Optional<URI> holder(String asset) {
        return Optional.ofNullable(elsewhere.get(asset));
    }

    @Override
    public List<URI> peers() {
        return elsewhere.values().stream().distinct().toList();
    }

    private <T> List<T> eventsOf(String asset, Class<T> type) {
        return events.getOrDefault(asset, List.of()).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
