package io.odestream.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.json.EventJson.AssetEvent;
import io.odestream.schemas.internal.wire.DocumentReader;
import io.odestream.solver.model.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;

/** Reads the committed alerts, in any format, for one who must deal with each at least once. For one thread. */
public final class AlertReader implements AutoCloseable {
    /** Enough to leave the group, so that another instance takes over at once. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);

    /** Which alerts an instance gets. */
    public enum Scope {
        /** Its share of the partitions, from the bookmark on. */
        SHARE,
        /** All that the topic holds. */
        ALL
    }

    /** Where a record lies. */
    public record RecordPosition(TopicPartition partition, long offset) {}

    /**
     * An alert as it was read.
     *
     * @param published by the wall clock
     * @param past whether it lies before the bookmark
     */
    public record Receipt(RecordPosition place, Instant published, boolean past, String asset, Alert alert) {}

    /** Is told of what a poll finds. */
    public interface Recipient {
        void read(Receipt receipt);

        /** A record after the bookmark is no alert. */
        void unreadable(RecordPosition place, String why);

        /** What has been read of these partitions and not dealt with is going to be read again, here or elsewhere. */
        void lost(Collection<TopicPartition> partitions);
    }

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String topic;
    private final Scope scope;
    private final DocumentReader documents;
    private final Bookmark bookmark;
    private final Map<TopicPartition, Long> bookmarkAtStart;
    private final Map<TopicPartition, Long> endAtStart;

    /** The records of a poll that still have to be decoded, as when the Schema Registry is away. */
    private final Deque<ConsumerRecord<byte[], byte[]>> undecoded = new ArrayDeque<>();

    private final Map<TopicPartition, Long> fetched = new HashMap<>();
    private final List<TopicPartition> revoked = new ArrayList<>();
    private boolean informed;

    /**
     * Creates the topic if it is missing. A new group gets every alert that is published after this returns.
     *
     * @throws BadInputException if an ACL is missing
     */
    public AlertReader(Cluster cluster, String group, Scope scope) {
        this.scope = scope;
        topic = cluster.topics().alerts();
        documents = new DocumentReader(cluster.registry(), List.of());
        int count;
        try (Topics topics = new Topics(cluster)) {
            count = topics.ensure(topic, List.of(AclOperation.READ));
        }
        consumer = cluster.consumer(group);
        bookmark = new Bookmark(consumer);
        try {
            endAtStart = consumer.endOffsets(partitions(0, count));
            bookmarkAtStart = bookmark.findOrPlace(group, endAtStart);
        } catch (RuntimeException e) {
            close();
            throw e instanceof KafkaException ? cluster.explain(e) : e;
        }
        informed = scope == Scope.SHARE;
        if (scope == Scope.SHARE) {
            consumer.subscribe(List.of(topic), new Revocations());
        }
    }

    /**
     * Hands over the alerts that come within a time, and returns whether there were records. After a failure the next
     * call goes on where this one stopped.
     *
     * @param wanted false to stay in the group without reading
     */
    public boolean poll(Duration wait, boolean wanted, Recipient recipient) {
        if (scope == Scope.ALL) {
            takeNewPartitions();
        }
        if (wanted && undecoded.isEmpty()) {
            consumer.resume(consumer.paused());
        } else {
            consumer.pause(consumer.assignment());
        }
        ConsumerRecords<byte[], byte[]> records = consumer.poll(wait);
        records.forEach(undecoded::add);
        records.nextOffsets().forEach((partition, next) -> fetched.put(partition, next.offset()));
        if (!revoked.isEmpty()) {
            recipient.lost(List.copyOf(revoked));
            revoked.clear();
        }
        while (!undecoded.isEmpty()) {
            decode(undecoded.element(), recipient);
            undecoded.remove();
        }
        informed = informed
                || endAtStart.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
        return !records.isEmpty();
    }

    /** False while one who reads all alerts has not yet reached those that were the newest at the start. */
    public boolean isInformed() {
        return informed;
    }

    /** Moves the bookmark past all that has been read, but not past any of these places. */
    public void commit(Stream<RecordPosition> unfinished) {
        Map<TopicPartition, Long> offsets = new HashMap<>(fetched);
        Stream.concat(unfinished, undecoded.stream().map(AlertReader::placeOf))
                .forEach(place ->
                        offsets.computeIfPresent(place.partition(), (unused, next) -> Math.min(next, place.offset())));
        offsets.entrySet().removeIf(next -> isPast(new RecordPosition(next.getKey(), next.getValue())));
        bookmark.save(offsets);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(CLOSE_TIMEOUT));
    }

    private void takeNewPartitions() {
        int had = consumer.assignment().size();
        int count = Math.max(
                endAtStart.size(),
                consumer.partitionsFor(topic, Topics.PATIENCE).size());
        if (count > had) {
            consumer.assign(partitions(0, count));
            consumer.seekToBeginning(partitions(had, count));
        }
    }

    private List<TopicPartition> partitions(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
    }

    private void decode(ConsumerRecord<byte[], byte[]> record, Recipient recipient) {
        RecordPosition place = placeOf(record);
        AssetEvent event;
        try {
            event = EventJson.readEvent(
                    documents.readLarge(record.value(), topic).toString().getBytes(UTF_8));
        } catch (IllegalArgumentException e) {
            if (!isPast(place)) {
                recipient.unreadable(place, String.valueOf(e.getMessage()));
            }
            return;
        }
        if (event.event() instanceof Alert alert) {
            Instant published = Instant.ofEpochMilli(record.timestamp());
            recipient.read(new Receipt(place, published, isPast(place), event.asset(), alert));
        }
    }

    private boolean isPast(RecordPosition place) {
        return scope == Scope.ALL && place.offset() < bookmarkAtStart.getOrDefault(place.partition(), 0L);
    }

    private static RecordPosition placeOf(ConsumerRecord<byte[], byte[]> record) {
        return new RecordPosition(new TopicPartition(record.topic(), record.partition()), record.offset());
    }

    private final class Revocations implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            revoked.addAll(partitions);
            partitions.forEach(fetched::remove);
            undecoded.removeIf(record -> partitions.contains(placeOf(record).partition()));
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {}
    }
}
