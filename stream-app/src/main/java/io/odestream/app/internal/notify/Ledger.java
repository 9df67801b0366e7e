package io.odestream.app.internal.notify;

import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.solver.model.Alert;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The present episode of each incident that is open, by committed alerts alone. */
final class Ledger {
    private final Map<String, Episode> open = new HashMap<>();

    /** Takes in an incident from before, unless the topic has told of it. When it began by the wall clock is not known. */
    void adopt(String asset, IncidentRecord incident, Instant now) {
        open.putIfAbsent(
                Envelope.incidentId(asset, incident.number()),
                new Episode(asset, incident.number(), incident.kind(), incident.message(), incident.signals(), now));
    }

    /** Returns the episodes that an alert begins, changes or ends: none for an all-clear that had no alert before it. */
    List<Episode> enter(String asset, Alert alert, Instant published) {
        String id = Envelope.incidentId(asset, alert.incident());
        Episode before = open.get(id);
        if (before != null && before.kind == alert.kind()) {
            before.update(alert, published);
            return List.of(before);
        }
        List<Episode> changed = new ArrayList<>(2);
        if (alert.kind() == Alert.Kind.ALL_CLEAR) {
            open.remove(id);
        } else {
            changed.add(
                    new Episode(asset, alert.incident(), alert.kind(), alert.message(), alert.signals(), published));
            open.put(id, changed.get(0));
        }
        if (before != null) {
            before.end(alert, published);
            changed.add(before);
        }
        return changed;
    }

    Optional<Episode> find(String asset, int incident) {
        return Optional.ofNullable(open.get(Envelope.incidentId(asset, incident)));
    }

    /** An episode, or the later one with its labels if the incident has come back to its kind. */
    Episode latest(Episode episode) {
        return find(episode.asset, episode.incident)
                .filter(present -> present.kind == episode.kind)
                .orElse(episode);
    }
}
