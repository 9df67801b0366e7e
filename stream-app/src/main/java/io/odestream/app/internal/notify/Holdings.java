package io.odestream.app.internal.notify;

import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.Observer;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open incidents of the assets that this instance holds, as the stream threads tell of them.
 *
 * <p>They tell before they commit, so an alert that is raised here is believed only when it comes from the topic. The
 * incidents that an asset brings with it are committed, and may be older than anything on the topic.
 */
final class Holdings implements Observer {
    private final Map<String, List<IncidentRecord>> open = new ConcurrentHashMap<>();
    private final Set<String> alertedHere = ConcurrentHashMap.newKeySet();
    private final Queue<HeldIncident> inherited = new ConcurrentLinkedQueue<>();

    record HeldIncident(String asset, IncidentRecord incident) {}

    @Override
    public void event(String asset, Event event) {
        if (event instanceof Alert) {
            alertedHere.add(asset);
        }
    }

    @Override
    public void incidents(String asset, List<IncidentRecord> now) {
        if (now.isEmpty()) {
            open.remove(asset);
        } else if (open.put(asset, List.copyOf(now)) == null && !alertedHere.contains(asset)) {
            now.forEach(incident -> inherited.add(new HeldIncident(asset, incident)));
        }
    }

    @Override
    public void left(String asset) {
        open.remove(asset);
        alertedHere.remove(asset);
    }

    Stream<HeldIncident> open() {
        return open.entrySet().stream()
                .flatMap(
                        asset -> asset.getValue().stream().map(incident -> new HeldIncident(asset.getKey(), incident)));
    }

    /** The next of the incidents that have come with their assets. Each is given once. */
    @Nullable
    HeldIncident nextInherited() {
        return inherited.poll();
    }
}
