package io.odestream.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.app.internal.cluster.Cluster;
import io.odestream.app.internal.cluster.TopicReader;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.ModelUpdate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads the models and alerts that the service has committed. It parses none while anything is being timed. */
public final class CommittedEvents implements AutoCloseable {
    private final TopicReader models;
    private final TopicReader alerts;
    private final Map<String, byte[]> latest = new HashMap<>();
    private long modelCount;

    /** An event, and the {@link System#nanoTime()} at which it was read. */
    record Seen(long nanos, byte[] json) {}

    CommittedEvents(Cluster cluster) {
        models = new TopicReader(cluster, cluster.topics().models(), true);
        alerts = new TopicReader(cluster, cluster.topics().alerts(), true);
    }

    /** How many assets have such a latest model. */
    public int count(Predicate<ModelUpdate> wanted) {
        catchUp();
        return (int) latest.values().stream()
                .filter(json -> EventJson.readEvent(json).event() instanceof ModelUpdate update && wanted.test(update))
                .count();
    }

    /** The models so far. */
    public long models() {
        catchUp();
        return modelCount;
    }

    /** The time of an asset's latest model; NaN if it has none. */
    public double reached(String asset) {
        catchUp();
        byte[] json = latest.get(asset);
        return json == null ? Double.NaN : EventJson.readEvent(json).event().time();
    }

    void catchUp() {
        models.drain(this::keep);
        alerts.drain(alert -> System.err.println(
                "alert: " + ((Alert) EventJson.readEvent(alert.value()).event()).message()));
    }

    /** The models as they come until some work is done, and after them the alerts of that time. */
    List<Seen> listenUntil(CompletableFuture<Void> done) {
        List<Seen> seen = new ArrayList<>();
        Consumer<ConsumerRecord<byte[], byte[]>> note = record -> seen.add(new Seen(System.nanoTime(), record.value()));
        while (!done.isDone()) {
            models.poll(note.andThen(this::keep));
        }
        done.join();
        models.drain(note.andThen(this::keep));
        alerts.drain(note);
        return seen;
    }

    private void keep(ConsumerRecord<byte[], byte[]> model) {
        modelCount++;
        latest.put(new String(model.key(), UTF_8), model.value());
    }

    @Override
    public void close() {
        models.close();
        alerts.close();
    }
}
