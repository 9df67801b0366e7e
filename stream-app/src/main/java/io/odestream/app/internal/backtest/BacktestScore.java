package io.odestream.app.internal.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.solver.model.Alert;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a replay's incidents compare with the known events.
 *
 * @param time that of the last sample
 * @param events in the order of their starts
 * @param falseAlerts the incidents that belong to no event
 */
public record BacktestScore(double time, List<ScoredEvent> events, List<Raised> falseAlerts) {

    /** What became of a known event. */
    public enum Detection {
        CAUGHT,
        MISSED,
        /** The recording does not cover it. */
        OUTSIDE
    }

    /** An incident: its first alert, and the first that named or confirmed a change, if one did. */
    public record Raised(Alert first, @Nullable Alert confirmation) {}

    /**
     * One known event.
     *
     * @param incidents those that belong to it; the first caught it
     * @param watched whether any signal was watched at its start
     */
    public record ScoredEvent(KnownEvent event, Detection result, List<Raised> incidents, boolean watched) {
        /** The time from its start to its first alert; null if it had none. */
        public @Nullable Double delay() {
            return incidents.isEmpty() ? null : incidents.get(0).first().time() - event.start();
        }

        /** The time from its start to the first confirmation of a change; null if there was none. */
        public @Nullable Double confirmationDelay() {
            return incidents.stream()
                    .flatMap(incident -> Stream.ofNullable(incident.confirmation()))
                    .map(alert -> alert.time() - event.start())
                    .min(Comparator.naturalOrder())
                    .orElse(null);
        }
    }

    /** How many events had a result. */
    public long count(Detection result) {
        return events.stream().filter(entry -> entry.result() == result).count();
    }

    /** Over the events that were caught; null if none was. */
    public @Nullable Double medianDelay() {
        List<Double> delays = events.stream()
                .flatMap(entry -> Stream.ofNullable(entry.delay()))
                .sorted()
                .toList();
        return delays.isEmpty() ? null : (delays.get((delays.size() - 1) / 2) + delays.get(delays.size() / 2)) / 2;
    }

    /** The line of {@code replay --json}, which is also the type {@code BacktestScore} of the report. */
    public ObjectNode json(String asset) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("type", "score")
                .put("asset", asset)
                .put("time", time)
                .put("caught", count(Detection.CAUGHT))
                .put("missed", count(Detection.MISSED))
                .put("medianDelay", medianDelay());
        ArrayNode entries = line.putArray("events");
        for (ScoredEvent entry : events) {
            ObjectNode written = entries.addObject()
                    .put("label", entry.event().label())
                    .put("start", entry.event().start())
                    .put("end", entry.event().end())
                    .put("result", entry.result().name())
                    .put("watched", entry.watched())
                    .put("delay", entry.delay())
                    .put("confirmationDelay", entry.confirmationDelay());
            write(entry.incidents(), written.putArray("incidents"));
        }
        write(falseAlerts, line.putArray("falseAlerts"));
        return line;
    }

    private static void write(List<Raised> incidents, ArrayNode list) {
        for (Raised incident : incidents) {
            Alert first = incident.first();
            Alert confirmation = incident.confirmation();
            ObjectNode written = list.addObject()
                    .put("incident", first.incident())
                    .put("time", first.time())
                    .put("kind", first.kind().name())
                    .put(
                            "confirmedAs",
                            confirmation == null ? null : confirmation.kind().name());
            first.signals().forEach(written.putArray("signals")::add);
        }
    }
}
