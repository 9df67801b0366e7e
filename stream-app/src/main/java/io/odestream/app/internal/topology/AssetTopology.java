package io.odestream.app.internal.topology;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Stored;
import io.odestream.app.internal.feeds.FeedSettings;
import io.odestream.app.internal.stores.StoreLayout;
import io.odestream.schemas.internal.wire.DocumentReader;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Branched;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * Builds the topology.
 *
 * <pre>
 * measurements - read -+- in place -------+
 *                      +- [moved] --------+- identify - models, alerts, dead letters
 * other feeds  - read --- [rekeyed] ------+
 * </pre>
 *
 * A record that is already in its asset's partition goes straight on. Others take a repartition topic: those of other
 * feeds, and those of clients such as kcat, which hash keys in another way than Java's.
 */
public final class AssetTopology {
    private static final Serde<Delivery> DELIVERY = Serdes.serdeFrom(
            (topic, delivery) -> Stored.write(delivery::write), (topic, bytes) -> Stored.read(bytes, Delivery::read));

    /** Kafka had no timestamps before this year, 2016; an earlier one is missing, or is in the wrong unit. */
    private static final long EARLIEST_TIMESTAMP = 1_451_606_400_000L;

    private final StreamsBuilder builder = new StreamsBuilder();
    private final Blueprint blueprint;
    private final Workshop workshop;
    private final DeadLetters deadLetters;

    private AssetTopology(Blueprint blueprint, Workshop workshop) {
        this.workshop = workshop;
        this.blueprint = blueprint;
        this.deadLetters = new DeadLetters(blueprint);
    }

    public static Topology build(Blueprint blueprint, Workshop workshop) {
        return new AssetTopology(blueprint, workshop).build();
    }

    /** The measurements are declared first, so that the stateful tasks keep their ids as feeds come and go. */
    private Topology build() {
        String measurements = blueprint.topics().measurements();
        Map<String, FeedSettings> feeds = new TreeMap<>();
        blueprint.feeds().forEach(feed -> feeds.put(feed.topic(), feed));
        FeedSettings main = requireNonNullElse(feeds.remove(measurements), FeedSettings.ownFormat(measurements));

        Branches own = read(Map.of(measurements, main), "measurements");
        KStream<byte[], Message> deliveries = own.inPlace.merge(move(own.misplaced, "moved"));
        if (!feeds.isEmpty()) {
            deliveries = deliveries.merge(move(read(feeds, "feeds").misplaced, "rekeyed"));
        }

        StoreLayout.builders().forEach(builder::addStateStore);
        KStream<byte[], Message> identified = deliveries.process(
                () -> new IdentifyProcessor(blueprint, workshop, deadLetters),
                Named.as("identify"),
                StoreLayout.builders().stream().map(StoreBuilder::name).toArray(String[]::new));
        blueprint.topics().outputs().forEach(topic -> write(identified, topic));
        return builder.build();
    }

    private record Branches(KStream<byte[], Message> inPlace, KStream<byte[], Message> misplaced) {}

    private Branches read(Map<String, FeedSettings> feeds, String name) {
        DocumentReader documents = new DocumentReader(
                blueprint.schemas(),
                feeds.values().stream()
                        .flatMap(feed -> feed.readSchema().stream())
                        .toList());
        KStream<byte[], Message> read = builder.stream(
                        feeds.keySet(),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                                .withTimestampExtractor(AssetTopology::timestamp)
                                .withName(name))
                .process(
                        () -> new ReadProcessor(blueprint, feeds, documents, deadLetters, workshop.watchdog()),
                        Named.as("read-" + name));
        Map<String, KStream<byte[], Message>> branches = read.split(Named.as("route-" + name))
                .branch((key, message) -> message instanceof Message.InPlace, Branched.as("-in-place"))
                .branch((key, message) -> message instanceof Message.Misplaced, Branched.as("-misplaced"))
                .defaultBranch(Branched.withConsumer(
                        rest -> write(rest, blueprint.topics().deadLetters())));
        return new Branches(
                requireNonNull(branches.get("route-" + name + "-in-place")),
                requireNonNull(branches.get("route-" + name + "-misplaced")));
    }

    private KStream<byte[], Message> move(KStream<byte[], Message> misplaced, String name) {
        return misplaced
                .mapValues(message -> ((Message.Misplaced) message).delivery())
                .repartition(Repartitioned.with(Serdes.ByteArray(), DELIVERY)
                        .withName(name)
                        .withNumberOfPartitions(blueprint.partitions()))
                .<Message>mapValues(delivery -> new Message.InPlace(delivery));
    }

    private static void write(KStream<byte[], Message> messages, String topic) {
        messages.filter((key, message) ->
                        message instanceof Message.Outgoing out && out.topic().equals(topic))
                .mapValues(message -> ((Message.Outgoing) message).value())
                .to(topic, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
    }

    /** The record's own if it can be right, else now. Changelog records inherit it, and brokers refuse a future one. */
    private static long timestamp(ConsumerRecord<Object, Object> record, long partitionTime) {
        long now = System.currentTimeMillis();
        return record.timestamp() < EARLIEST_TIMESTAMP || record.timestamp() > now ? now : record.timestamp();
    }
}
