package io.odestream.benchmarks.pipeline;

import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.json.EventJson.AssetEvent;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The times from samples to the committed models that rest on them. Each counts from when the sample was due to be sent,
 * so a sender that falls behind hides nothing.
 *
 * @param load the share of a core that the process used
 */
public record Latencies(List<TimedEvent> models, List<TimedEvent> alerts, double load) {
    /** One event, whose newest sample was due at a {@link System#nanoTime()}. */
    record TimedEvent(Event event, long due, double millis) {}

    static Latencies of(List<CommittedEvents.Seen> seen, ToLongFunction<AssetEvent> dueAt, double load) {
        List<TimedEvent> models = new ArrayList<>();
        List<TimedEvent> alerts = new ArrayList<>();
        for (CommittedEvents.Seen each : seen) {
            AssetEvent event = EventJson.readEvent(each.json());
            if (!Traffic.isOwn(event.asset())) {
                continue;
            }
            long due = dueAt.applyAsLong(event);
            (event.event() instanceof Alert ? alerts : models)
                    .add(new TimedEvent(event.event(), due, (each.nanos() - due) / 1e6));
        }
        return new Latencies(models, alerts, load);
    }

    /** In milliseconds. */
    public double percentile(double percent) {
        double[] sorted =
                models.stream().mapToDouble(TimedEvent::millis).sorted().toArray();
        return sorted[(int) Math.ceil(percent / 100 * sorted.length) - 1];
    }

    /** Those of the samples from an early warning to the alert that names the change. */
    public Latencies whileRelearning() {
        long from = dueOf(Alert.Kind.MODEL_MISMATCH);
        long to = dueOf(Alert.Kind.STRUCTURE_CHANGED);
        return new Latencies(
                models.stream()
                        .filter(model -> model.due() >= from && model.due() <= to)
                        .toList(),
                alerts,
                load);
    }

    private long dueOf(Alert.Kind kind) {
        return alerts.stream()
                .filter(delay -> delay.event() instanceof Alert alert && alert.kind() == kind)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the change raised no " + kind))
                .due();
    }
}
