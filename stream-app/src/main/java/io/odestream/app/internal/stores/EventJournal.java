package io.odestream.app.internal.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.app.internal.assets.Condition;
import io.odestream.app.internal.assets.Notices;
import io.odestream.app.internal.assets.Standing;
import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.stores.EventHistory.Ring;
import io.odestream.app.internal.stores.EventHistory.Summary;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.state.KeyValueStore;

/** Writes what {@link EventHistory} reads. */
public final class EventJournal {
    /**
     * An event's place among its asset's.
     *
     * @param sequence counts models and alerts together, from 1
     * @param news whether it is an alert, or a model of another status or phase than the last
     */
    public record Placement(long sequence, boolean news) {}

    /** Begins the key of a forgotten asset's counts. */
    private static final String FORGOTTEN = "f";

    private final KeyValueStore<String, byte[]> store;
    private final EventHistory history;
    private final IncidentBook incidents;
    private final int largest;

    /** An event of more than {@code largest} bytes is abridged. */
    public EventJournal(KeyValueStore<String, byte[]> store, int largest) {
        this.largest = largest;
        this.store = store;
        this.history = new EventHistory(store);
        this.incidents = new IncidentBook(store, largest);
    }

    public EventHistory history() {
        return history;
    }

    public IncidentBook incidents() {
        return incidents;
    }

    /** Lists a new asset. If one of its name was forgotten, the events are numbered on from that one's. */
    public void enrol(String asset) {
        byte[] counts = store.get(FORGOTTEN + asset);
        store.put(EventHistory.SUMMARY + asset, counts == null ? Summary.NEW.toBytes() : counts);
    }

    /** The highest number that an incident of the asset has had, also before the book was kept. */
    public int lastIncident(String asset) {
        return history.alerts(asset).stream()
                .mapToInt(Alert::incident)
                .reduce(incidents.history().index(asset).highest(), Math::max);
    }

    /** Makes the asset's events readable again, by dropping them if they are not. */
    public void salvage(String asset) {
        try {
            history.latest(asset);
            history.alerts(asset);
        } catch (UncheckedIOException | BadInputException e) {
            dropRings(asset);
            enrol(asset);
        }
    }

    /** Drops the asset's events and incidents, and takes it off the list. */
    public void forget(String asset) {
        Summary last = history.summary(asset);
        incidents.forget(asset, lastIncident(asset));
        dropRings(asset);
        store.put(FORGOTTEN + asset, new Summary(last.models(), last.alerts(), Standing.NEW, null).toBytes());
        store.delete(EventHistory.SUMMARY + asset);
    }

    /** Notes an asset's condition, which holds for the events from now on. */
    public void note(String asset, Condition condition) {
        Summary last = history.summary(asset);
        Summary next = new Summary(last.models(), last.alerts(), last.standing().in(condition), last.latest());
        store.put(EventHistory.SUMMARY + asset, next.toBytes());
    }

    /** {@code whole} is the event's JSON, and {@code excerpts} are an alert's, for its incident. */
    public Placement add(String asset, Event event, byte[] whole, List<Excerpt> excerpts) {
        Summary last = history.summary(asset);
        Standing standing = last.standing().after(event);
        byte[] json = fitted(asset, event, whole);
        Summary next;
        if (event instanceof ModelUpdate update) {
            ModelUpdate outline = outline(update);
            put(asset, Ring.MODELS, last.models(), fitted(asset, outline, json(asset, outline)));
            next = new Summary(last.models() + 1, last.alerts(), standing, json);
        } else {
            put(asset, Ring.ALERTS, last.alerts(), json);
            incidents.file(asset, (Alert) event, json, excerpts);
            next = new Summary(last.models(), last.alerts() + 1, standing, last.latest());
        }
        store.put(EventHistory.SUMMARY + asset, next.toBytes());
        return new Placement(next.models() + next.alerts(), last.standing().isNews(event));
    }

    private void dropRings(String asset) {
        for (Ring ring : Ring.values()) {
            ring.keys(asset).forEach(store::delete);
        }
    }

    private void put(String asset, Ring ring, long number, byte[] json) {
        store.put(ring.key(asset, number), Stored.write(out -> {
            out.writeLong(number);
            out.write(json);
        }));
    }

    private byte[] fitted(String asset, Event event, byte[] json) {
        return json.length <= largest - Condition.MOST_BYTES ? json : json(asset, Notices.abridged(event, json.length));
    }

    private static byte[] json(String asset, Event event) {
        return EventJson.write(asset, event).getBytes(UTF_8);
    }

    /** A model with its status and equations only. */
    private static ModelUpdate outline(ModelUpdate update) {
        Model model = update.model();
        Model outline = new Model(
                model.status(),
                model.equations(),
                model.inputs(),
                model.inputShape(),
                List.of(),
                Map.of(),
                List.of(),
                List.of());
        return new ModelUpdate(update.time(), update.phase(), update.horizon(), outline);
    }
}
