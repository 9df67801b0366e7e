package io.odestream.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.json.EventJson.AssetEvent;
import io.odestream.schemas.internal.registry.RegistryUnavailableException;
import io.odestream.schemas.internal.wire.DocumentReader;
import io.odestream.schemas.internal.wire.UnreadableRecordException;
import io.odestream.solver.data.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the models and alerts topics, in any format, and gives each asset's events in the order they were made. */
public final class EventReceiver implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EventReceiver.class);

    private final DocumentReader documents;
    private final RegistryWait registry = new RegistryWait();
    private final TopicReader models;
    private final TopicReader alerts;

    /** Alerts that wait for the models before them, by asset. */
    private final Map<String, Deque<Numbered>> early = new LinkedHashMap<>();

    private record Numbered(long sequence, AssetEvent event) {}

    /** Starts at the oldest event, or else at the end. */
    public EventReceiver(Cluster cluster, boolean fromStart) {
        documents = new DocumentReader(cluster.registry(), List.of());
        models = new TopicReader(cluster, cluster.topics().models(), fromStart);
        alerts = new TopicReader(cluster, cluster.topics().alerts(), fromStart);
    }

    /**
     * Hands over every event that has been committed by now.
     *
     * @throws BadInputException if the events need a Schema Registry that was not given
     */
    public void drain(Consumer<AssetEvent> receiver) {
        readAlerts();
        // Every model before these alerts lies before the end that is looked up next.
        Map<String, Long> settled = new LinkedHashMap<>();
        early.forEach((asset, queue) -> settled.put(asset, queue.getLast().sequence()));
        Map<TopicPartition, Long> end = models.end();
        while (!models.hasReached(end)) {
            List<Numbered> polled = new ArrayList<>();
            models.poll(record -> decode(record).ifPresent(polled::add));
            readAlerts();
            for (Numbered model : polled) {
                release(model.event().asset(), model.sequence(), receiver);
                receiver.accept(model.event());
            }
        }
        settled.forEach((asset, last) -> release(asset, last + 1, receiver));
    }

    @Override
    public void close() {
        models.close();
        alerts.close();
    }

    private void readAlerts() {
        alerts.drain(record -> decode(record)
                .ifPresent(alert -> early.computeIfAbsent(alert.event().asset(), unused -> new ArrayDeque<>())
                        .add(alert)));
    }

    private void release(String asset, long before, Consumer<AssetEvent> receiver) {
        Deque<Numbered> queue = early.getOrDefault(asset, new ArrayDeque<>());
        while (!queue.isEmpty() && queue.element().sequence() < before) {
            receiver.accept(queue.remove().event());
        }
        if (queue.isEmpty()) {
            early.remove(asset);
        }
    }

    private Optional<Numbered> decode(ConsumerRecord<byte[], byte[]> record) {
        try {
            JsonNode tree = registry.atStart(() -> documents.readLarge(record.value(), record.topic()));
            long sequence = RecordHeader.SEQUENCE
                    .in(record.headers())
                    .map(Long::parseLong)
                    .orElse(0L);
            return Optional.of(
                    new Numbered(sequence, EventJson.readEvent(tree.toString().getBytes(UTF_8))));
        } catch (IllegalArgumentException e) {
            boolean everyRecord = e.getCause() instanceof RegistryUnavailableException
                    || (e instanceof UnreadableRecordException unreadable
                            && unreadable.fault() == UnreadableRecordException.Defect.UNKNOWN_SCHEMA);
            if (everyRecord) {
                throw e;
            }
            LOG.warn("Passed over {}/{}/{}: {}", record.topic(), record.partition(), record.offset(), e.getMessage());
            return Optional.empty();
        }
    }
}
