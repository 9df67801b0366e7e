package io.odestream.app.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.assets.Learner;
import io.odestream.app.internal.cluster.ActionRecord;
import io.odestream.app.internal.cluster.RecordHeader;
import io.odestream.app.internal.cluster.RegistryWait;
import io.odestream.app.internal.cluster.Topics;
import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.config.TopicSettings;
import io.odestream.app.internal.crew.Watchdog;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Observer;
import io.odestream.app.internal.testbed.Site;
import io.odestream.app.internal.testbed.Yaml;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.json.EventJson.AssetEvent;
import io.odestream.schemas.internal.wire.EventEncoder;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.data.Sample;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The topology in Kafka's test driver, with one partition and no broker. */
public final class Bench implements AutoCloseable {
    static final String APPLICATION = "bench";

    public final TopologyTestDriver driver;
    final ResidentSet residents;
    final List<DropReason> dropped = new ArrayList<>();
    private final TopicSettings topics;
    private final Workshop workshop;
    private long waiting;

    public Bench(String yaml, Learner.Factory learners, Path stateDir) {
        this(yaml, learners, stateDir, new ResidentSet(), Topics.LARGEST_WRITTEN);
    }

    Bench(String yaml, Learner.Factory learners, Path stateDir, ResidentSet residents, int largestRecord) {
        Config config = Yaml.config(yaml);
        Observer observer = new Observer() {
            @Override
            public void dropped(DropReason reason) {
                dropped.add(reason);
            }

            @Override
            public void backlog(int partition, long bytes, boolean full) {
                waiting = bytes;
            }
        };
        Blueprint blueprint = new Blueprint(
                config.topics(),
                1,
                config.feeds(),
                config.service(),
                Optional.empty(),
                new RegistryWait(),
                EventEncoder.json(),
                largestRecord,
                learners,
                observer);
        Properties properties = new Properties();
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, APPLICATION);
        properties.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        this.residents = residents;
        topics = config.topics();
        workshop = Workshop.open(blueprint, residents, Watchdog.PATIENCE);
        driver = new TopologyTestDriver(AssetTopology.build(blueprint, workshop), properties);
    }

    public void send(String topic, String key, byte[] value) {
        driver.createInputTopic(topic, Serdes.String().serializer(), new ByteArraySerializer())
                .pipeInput(key, value);
    }

    /** Sends the samples as one record. */
    public void send(String asset, List<Sample> samples) {
        send(topics.measurements(), asset, SampleEncoder.json().encode(samples));
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        driver.createInputTopic(record.topic(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(record.key(), record.value(), record.headers()));
    }

    public void act(String asset, Action action) {
        send(ActionRecord.of(topics.measurements(), null, asset, action));
    }

    /** Lets time pass until all work is done. */
    public void settle() {
        long deadline = System.nanoTime() + Site.PATIENCE.toNanos();
        do {
            assertThat(System.nanoTime() - deadline).isNegative();
            LockSupport.parkNanos(200_000);
            driver.advanceWallClockTime(Duration.ofMillis(10));
        } while (waiting > 0);
    }

    /** Lets so much time pass that every asset leaves memory. */
    void idle() {
        settle();
        driver.advanceWallClockTime(Duration.ofHours(1));
    }

    /** The events published since the last call, in their asset's order. */
    public List<AssetEvent> events() {
        return Stream.concat(read(topics.models()).stream(), read(topics.alerts()).stream())
                .sorted(Comparator.comparing(record ->
                        Long.valueOf(RecordHeader.SEQUENCE.in(record.headers()).orElseThrow())))
                .map(record -> EventJson.readEvent(record.value()))
                .toList();
    }

    List<TestRecord<String, byte[]>> deadLetters() {
        return read(topics.deadLetters());
    }

    List<TestRecord<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, Serdes.String().deserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    @Override
    public void close() {
        driver.close();
        workshop.close();
    }
}
