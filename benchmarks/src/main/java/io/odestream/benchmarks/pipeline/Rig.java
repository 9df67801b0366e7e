package io.odestream.benchmarks.pipeline;

import static java.util.Objects.requireNonNull;

import io.odestream.app.internal.broker.EmbeddedBroker;
import io.odestream.app.internal.cluster.Cluster;
import io.odestream.app.internal.cluster.TopicReader;
import io.odestream.app.internal.cluster.Topics;
import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.config.SettingValues;
import io.odestream.benchmarks.processes.Jvm;
import io.odestream.benchmarks.processes.Scratch;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** An embedded broker in this process, and in a process of its own a topology that reads the measurements. */
public final class Rig implements AutoCloseable {
    private static final Config DEFAULTS = Config.load(null, SettingValues.NONE, Map.of());
    static final String MEASUREMENTS = DEFAULTS.topics().measurements();
    static final String DEAD_LETTERS = DEFAULTS.topics().deadLetters();
    static final int BATCH_BYTES = 1 << 17;

    /** A sample too far ahead to be used. Its dead letter shows that all before it has been worked on and committed. */
    static final Sample MARK = new Sample(1e12, List.of("mark"), new double[1]);

    private static final String HEAP = "-Xmx1g";

    /** Longer than any backlog takes to write or to work off. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private static final int MOST_LEARNING_STEPS = 20;

    private final Scratch scratch = Scratch.create();
    private final EmbeddedBroker broker = EmbeddedBroker.start(scratch.path().resolve("kafka"), 0);
    private final Cluster cluster;
    private final Traffic traffic;
    private final Producer<byte[], byte[]> backlogs;
    private final TopicReader deadLetters;
    private final CommittedEvents outputs;
    private @Nullable Jvm topology;
    private volatile @Nullable Exception sendFailure;

    /** How long a backlog took, by the clock and in CPU time of the whole process. */
    public record Pass(long samples, double seconds, double cpuSeconds) {
        public static final Pass NONE = new Pass(0, 0, 0);

        public Pass plus(Pass other) {
            return new Pass(samples + other.samples, seconds + other.seconds, cpuSeconds + other.cpuSeconds);
        }

        public double rate() {
            return samples / seconds;
        }

        /** The microseconds of CPU time that a sample took. */
        public double micros() {
            return 1e6 * cpuSeconds / samples;
        }
    }

    public Rig(Traffic traffic) throws IOException {
        this(traffic, DEFAULTS.topics().partitions());
    }

    public Rig(Traffic traffic, int partitions) throws IOException {
        this.traffic = traffic;
        Path config =
                Files.writeString(scratch.path().resolve("topics.yaml"), "topics: {partitions: " + partitions + "}");
        cluster = Cluster.of(Config.load(config, SettingValues.NONE, Map.of()), broker.bootstrapServer(), null);
        try (Topics topics = new Topics(cluster)) {
            topics.ensure(MEASUREMENTS);
            cluster.topics().outputs().forEach(topics::ensure);
        }
        backlogs = new KafkaProducer<>(
                Map.of(
                        ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                        broker.bootstrapServer(),
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        BATCH_BYTES,
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                        "backlog",
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        (int) PATIENCE.toMillis()),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        backlogs.initTransactions();
        deadLetters = new TopicReader(cluster, DEAD_LETTERS, true);
        outputs = new CommittedEvents(cluster);
    }

    /** Starts {@code odestream run} with default settings, on the state of the one that ran before. */
    public void startService(int threads) throws IOException {
        stop();
        Path config =
                Files.writeString(scratch.path().resolve("odestream.yaml"), "service: {threads: " + threads + "}");
        topology = Jvm.odestream(
                HEAP,
                scratch.path().resolve("output"),
                "run",
                "--config=" + config,
                "--bootstrap-server=" + broker.bootstrapServer(),
                "--data-dir=" + scratch.path().resolve("data"),
                "--http-port=0");
    }

    public void startDecodeAndStore() throws IOException {
        stop();
        topology = Jvm.main(
                HEAP,
                DecodeAndStore.class,
                broker.bootstrapServer(),
                scratch.path().resolve("data").toString());
    }

    /**
     * Times the topology on the next samples. They are written in one transaction, so it sees none until all are there,
     * and the clock runs from that commit to the one that ends their processing.
     */
    public Pass workOff(int samplesEach, int perRecord) {
        Traffic.RecordRun batch = traffic.next(samplesEach, perRecord);
        backlogs.beginTransaction();
        batch.records().forEach(record -> send(backlogs, record));
        sendMarks(backlogs);
        double before = jvm().cpuSeconds();
        long start = System.nanoTime();
        backlogs.commitTransaction();
        awaitMarks(start + PATIENCE.toNanos());
        double seconds = (System.nanoTime() - start) / 1e9;
        Pass pass = new Pass(batch.samples(), seconds, jvm().cpuSeconds() - before);
        System.err.printf(
                Locale.ROOT,
                "%,d samples, %d a record: %.1f s, %,.0f a second, %.1f µs of CPU each%n",
                pass.samples(),
                perRecord,
                seconds,
                pass.rate(),
                pass.micros());
        return pass;
    }

    /** Sends so many samples of each asset at a time until all are tracked. */
    public Pass learn(int step) {
        return learn(step, update -> update.phase() == Phase.TRACKING);
    }

    /** The same until the latest model of each is as wanted. */
    public Pass learn(int step, Predicate<ModelUpdate> learnt) {
        Pass total = Pass.NONE;
        for (int steps = 0; outputs.count(learnt) < traffic.assets(); steps++) {
            if (steps == MOST_LEARNING_STEPS) {
                throw new IllegalStateException("only " + outputs.count(learnt) + " assets have been learnt");
            }
            total = total.plus(workOff(step, 100));
        }
        return total;
    }

    /** Sends the next samples at a steady rate, one a record, and notes when their events can be read. */
    public Latencies play(int samplesEach, double perSecond) {
        return play(samplesEach, perSecond, Map.of());
    }

    /** The same, while other assets send bursts of records, each so many seconds after the start. */
    public Latencies play(
            int samplesEach, double perSecond, Map<Integer, List<ProducerRecord<byte[], byte[]>>> bursts) {
        Traffic.RecordRun batch = traffic.next(samplesEach, 1);
        outputs.catchUp();
        // The broker shares this heap, and would pause for tenths of a second while the new records were moved.
        System.gc();
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            producer.partitionsFor(MEASUREMENTS);
            double before = jvm().cpuSeconds();
            long start = System.nanoTime();
            CompletableFuture<Void> done = CompletableFuture.runAsync(() -> {
                for (int i = 0; i < batch.records().size(); i++) {
                    LockSupport.parkNanos(start + (long) (i / perSecond * 1e9) - System.nanoTime());
                    send(producer, batch.records().get(i));
                }
                sendMarks(producer);
                awaitMarks(start + PATIENCE.toNanos());
            });
            CompletableFuture<Void> beside =
                    CompletableFuture.runAsync(() -> sendBursts(bursts, start), work -> new Thread(work).start());
            List<CommittedEvents.Seen> seen = outputs.listenUntil(done);
            beside.join();
            double load = (jvm().cpuSeconds() - before) / (batch.samples() / perSecond);
            return Latencies.of(
                    seen,
                    event -> start
                            + (long) (batch.indexOf(event.asset(), event.event().time()) / perSecond * 1e9),
                    load);
        }
    }

    public CommittedEvents outputs() {
        return outputs;
    }

    public Jvm jvm() {
        return requireNonNull(topology, "no topology has been started");
    }

    /** The bytes of the stores on the topology's disk. */
    public long stateBytes() {
        return scratch.bytesIn("data/state", ".*");
    }

    /** The bytes of their changelogs on the broker's. */
    public long changelogBytes() {
        return scratch.bytesIn("kafka", ".*-changelog-.*\\.log");
    }

    /** The bytes of the models and the alerts there. */
    public long publishedBytes() {
        return Stream.of(cluster.topics().models(), cluster.topics().alerts())
                .mapToLong(topic -> scratch.bytesIn("kafka", ".*" + Pattern.quote(topic) + "-\\d+.\\d+\\.log"))
                .sum();
    }

    @Override
    public void close() throws IOException {
        try (scratch;
                broker;
                backlogs;
                deadLetters;
                outputs) {
            stop();
        }
    }

    private void stop() {
        if (topology != null) {
            topology.close();
            topology = null;
        }
    }

    /** From a producer of their own, as another gateway would. */
    private void sendBursts(Map<Integer, List<ProducerRecord<byte[], byte[]>>> bursts, long start) {
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            new TreeMap<>(bursts).forEach((second, records) -> {
                LockSupport.parkNanos(start + Duration.ofSeconds(second).toNanos() - System.nanoTime());
                records.forEach(record -> send(producer, record));
            });
        }
    }

    private void sendMarks(Producer<byte[], byte[]> producer) {
        for (int asset = 0; asset < traffic.assets(); asset++) {
            send(producer, traffic.record(asset, List.of(MARK)));
        }
        producer.flush();
        if (sendFailure != null) {
            throw new IllegalStateException("a record could not be sent", sendFailure);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
    private void send(Producer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> record) {
        producer.send(record, (metadata, failure) -> {
            if (failure != null) {
                sendFailure = failure;
            }
        });
    }

    private void awaitMarks(long deadline) {
        byte[] mark = traffic.record(0, List.of(MARK)).value();
        List<ConsumerRecord<byte[], byte[]>> letters = new ArrayList<>();
        while (letters.size() < traffic.assets()) {
            if (!jvm().isAlive() || System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("the topology has stopped working");
            }
            deadLetters.poll(letters::add);
        }
        if (!letters.stream().allMatch(letter -> Arrays.equals(letter.value(), mark))) {
            throw new IllegalStateException("a sample was not used");
        }
    }
}
