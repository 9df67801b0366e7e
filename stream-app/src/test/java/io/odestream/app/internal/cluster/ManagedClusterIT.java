package io.odestream.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.odestream.app.internal.cluster.StartupCheck.Capacity;
import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.service.Service;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Site;
import io.odestream.schemas.internal.wire.Format;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** The service on a cluster with a policy, ACLs and topics that others have made. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ManagedClusterIT {
    /** What docs/kafka.md says that the service needs. */
    private static final List<String> NEEDED = List.of(
            "Read Topic NAME.in",
            "Read Topic NAME.feed",
            "Write Topic NAME.models",
            "Write Topic NAME.alerts",
            "Write Topic NAME.dead",
            "Read Topic NAME-",
            "Write Topic NAME-",
            "Delete Topic NAME-",
            "Read Group NAME",
            "Write TransactionalId NAME-");

    private static final List<String> PUBLIC = List.of(".in", ".feed", ".models", ".alerts", ".dead");
    private static final String LARGE = "max.message.bytes=8388608";
    private static final int KAFKAS_DEFAULT = 1_048_588;
    private static final Logger LOG = (Logger) LoggerFactory.getLogger(StartupCheck.class);

    @TempDir
    static Path folder;

    private static ManagedKafka kafka;
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();

    @BeforeAll
    static void startKafka() {
        kafka = new ManagedKafka(folder);
    }

    @AfterAll
    static void stopKafka() {
        kafka.close();
    }

    @BeforeEach
    void listen() {
        log.start();
        LOG.addAppender(log);
    }

    @AfterEach
    void stopListening() {
        LOG.detachAppender(log);
    }

    @Test
    void createsEveryTopicInOneStartUnderThePolicyAndWithoutDescribeConfigs() throws Exception {
        allow("own", NEEDED.stream());
        allow("own", Stream.concat(PUBLIC.stream(), Stream.of("-")).map(end -> "Create Topic NAME" + end));

        assertWorks("own");

        assertThat(check("own", "admin", "")).isEqualTo(new Capacity(2, Topics.LARGEST_WRITTEN));
        assertThat(warnings()).isEmpty();
    }

    /** Without Create, this also shows that the topology has no topic that the manual leaves out. */
    @Test
    void runsOnTopicsMadeInAdvanceAndWarnsThatItCannotCheckThem() throws Exception {
        for (String end : PUBLIC) {
            kafka.create("made" + end, 2);
        }
        for (String store : List.of("samples", "checkpoints", "events", "backlog")) {
            kafka.create("made-" + store + "-changelog", 2, LARGE, "cleanup.policy=compact");
        }
        kafka.create("made-moved-repartition", 2, LARGE, "retention.ms=-1");
        kafka.create("made-rekeyed-repartition", 2, LARGE, "retention.ms=-1");
        allow("made", NEEDED.stream());

        assertWorks("made");

        assertThat(warnings()).singleElement().asString().contains("DescribeConfigs", "made-events-changelog");
        assertThat(check("made", "app", "").largestRecord()).isEqualTo(KAFKAS_DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a | Read Topic NAME.in          | Read on the topic a.in
            b | Write Topic NAME.dead       | Write on the topic b.dead
            c | Read Topic NAME-            | Read on the topic c-samples-changelog
            d | Write Topic NAME-           | Write on the topic d-rekeyed-repartition
            e | Read Group NAME             | Read on the group e
            f | Write TransactionalId NAME- | Write on the transactional ids with the prefix f-
            """)
    void aMissingAclIsNamed(String name, String missing, String message) throws Exception {
        check(name, "admin", "");
        allow(name, NEEDED.stream().filter(acl -> !acl.equals(missing)));

        assertThatThrownBy(() -> start(name, "app", ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs the ACL " + message);
    }

    @Test
    void withoutCreateEachMissingTopicIsNamedAndWithoutDeleteThereIsAWarning() throws Exception {
        kafka.create("absent.in", 2);
        kafka.create("absent-moved-repartition", 2, LARGE);
        allow("absent", NEEDED.stream().filter(acl -> !acl.startsWith("Delete")));

        assertThatThrownBy(() -> start("absent", "app", ""))
                .hasMessageContainingAll("Create on the topic absent.models", "Create on the topic absent-events-");
        assertThat(warnings()).anyMatch(line -> line.contains("Delete on the topic absent-moved-repartition"));
    }

    @Test
    void aDestinationNeedsTwoAclsAndNamesThem() throws Exception {
        kafka.create("told.alerts", 1);
        Cluster cluster = Cluster.of(kafka.config("told", "app", ""), null, null);
        ThrowingCallable open = () -> new AlertReader(cluster, "told-notify-webhook", AlertReader.Scope.SHARE).close();

        assertThatThrownBy(open).hasMessageContaining("Read on the topic told.alerts");
        kafka.allow(List.of("Read Topic told.alerts"));
        assertThatThrownBy(open).hasMessageContaining("Read on the group told-notify-webhook");
        kafka.allow(List.of("Read Group told-notify-"));
        assertThatCode(open).doesNotThrowAnyException();
    }

    @Test
    void feedAndTailNeedOneAclEachAndNameIt() throws Exception {
        kafka.create("tools.in", 1);
        Cluster cluster = Cluster.of(kafka.config("tools", "app", ""), null, null);
        assertThatThrownBy(() -> new SampleSender(cluster, Format.JSON))
                .hasMessageContaining("Write on the topic tools.in");

        kafka.allow(List.of("Write Topic tools.in"));
        try (SampleSender sender = new SampleSender(cluster, Format.JSON)) {
            sender.send("pond", Recordings.run(0, 3));
        }
        assertThatThrownBy(() -> new TopicReader(cluster, "tools.in", true))
                .hasMessageContaining("Read on the topic tools.in");

        kafka.allow(List.of("Read Topic tools.in"));
        StringBuilder keys = new StringBuilder();
        try (TopicReader reader = new TopicReader(cluster, "tools.in", true)) {
            reader.drain(record -> keys.append(new String(record.key(), UTF_8)));
        }
        assertThat(keys).hasToString("pond");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            segment | topic.segment.bytes: 16777216 | for: segment.bytes=16777216 (topic.segment.bytes under kafka:)
            small   | ''                            | for: max.message.bytes=8388608 (topic.max.message.bytes under kafka:)
            copies  | replication.factor: 3         | replication factor 3 (replication.factor under kafka:)
            vague   | topic.flush.ms: 5             | flush.ms=5 (topic.flush.ms under kafka:); max.message.bytes=
            """)
    void aRefusalNamesTheSettingAndItsKey(String name, String property, String message) {
        assertThatThrownBy(() -> start(name, "admin", property))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("refuses to create the topic " + name, message);
    }

    @Test
    void aLowerLimitThatTheUserChoseIsOnlyWarnedOfAtEveryStart() {
        for (int start = 0; start < 2; start++) {
            log.list.clear();
            assertThat(check("smaller", "admin", "topic.max.message.bytes: 2000000")
                            .largestRecord())
                    .isEqualTo(2_000_000);
            assertThat(warnings()).anyMatch(line -> line.contains("smaller-samples-changelog has max.message.bytes"));
        }
    }

    @Test
    void everyFaultOfTopicsMadeInAdvanceIsInOneError() throws Exception {
        kafka.create("bad.dead", 1, "cleanup.policy=compact");
        kafka.create("bad-samples-changelog", 2, "cleanup.policy=compact");
        kafka.create("bad-checkpoints-changelog", 2);
        kafka.create("bad-events-changelog", 2, LARGE, "cleanup.policy=compact,delete");
        kafka.create("bad-backlog-changelog", 5, LARGE, "cleanup.policy=compact");
        kafka.create("bad-moved-repartition", 2);
        kafka.create("bad-rekeyed-repartition", 2, LARGE, "cleanup.policy=compact");

        assertThatThrownBy(() -> start("bad", "admin", ""))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        e -> assertThat(e.getMessage().lines().skip(1))
                                .zipSatisfy(
                                        List.of(
                                                "bad.dead has cleanup.policy=compact,.*set cleanup.policy=delete",
                                                "samples-changelog has max.message.bytes=1048588,.*set " + LARGE,
                                                "backlog-changelog has 5 partitions and needs 2",
                                                "checkpoints-changelog has cleanup.policy=delete,.*policy=compact$",
                                                "events-changelog has cleanup.policy=compact,delete,.*=compact$",
                                                "moved-repartition has max.message.bytes=1048588",
                                                "rekeyed-repartition has cleanup.policy=compact,.*=delete$"),
                                        (line, pattern) -> assertThat(line).containsPattern(pattern)));
    }

    @Test
    void topicsThatDoNoHarmPassAndTheSmallestLimitIsReported() throws Exception {
        kafka.create("fair.in", 3);
        kafka.create("fair.models", 1, "cleanup.policy=compact");
        kafka.create("fair.alerts", 1, "max.message.bytes=900000");
        kafka.create(
                "fair-samples-changelog", 3, LARGE, "cleanup.policy=compact,delete", "retention.ms=31536086400000");
        kafka.create("fair-checkpoints-changelog", 3, "retention.ms=-1");
        kafka.create("fair-moved-repartition", 3, LARGE);

        assertThat(check("fair", "admin", "")).isEqualTo(new Capacity(3, 900_000));
        assertThat(warnings())
                .zipSatisfy(
                        List.of("fair.models has max", "fair.alerts has max", "grows without end", "retention.ms=-1"),
                        (line, part) -> assertThat(line).contains(part));
        assertThat(check("fair", "admin", "max.request.size: 800000").largestRecord())
                .isEqualTo(800_000);
    }

    /** Sends samples through a repartition topic, which must be purged, and a record that becomes a dead letter. */
    private static void assertWorks(String name) throws IOException {
        List<Sample> samples = Recordings.pond().subList(0, 600);
        try (Service service = start(name, "app", "repartition.purge.interval.ms: 100");
                Site site = kafka.site(name)) {
            site.send(name + ".feed", "pond", SampleEncoder.json().encode(samples));
            site.send("pond", "not a record".getBytes(UTF_8));
            site.awaitEvents("pond", Recordings.replay("pond", samples));
            await().atMost(Site.PATIENCE).until(site::deadLetters, letters -> letters.size() == 1);
            await().atMost(Site.PATIENCE).until(() -> isPurged(name + "-rekeyed-repartition"));
        }
    }

    private static boolean isPurged(String topic) throws Exception {
        Map<TopicPartition, OffsetSpec> starts = Map.of(
                new TopicPartition(topic, 0), OffsetSpec.earliest(),
                new TopicPartition(topic, 1), OffsetSpec.earliest());
        return kafka.admin.listOffsets(starts).all().get().values().stream().anyMatch(start -> start.offset() > 0);
    }

    private static Service start(String name, String user, String property) {
        Config config = kafka.config(name, user, property);
        return Service.builder(config, Cluster.of(config, null, null))
                .dataDir(folder.resolve(name + "-data"))
                .start();
    }

    private static Capacity check(String name, String user, String property) {
        Config config = kafka.config(name, user, property);
        Cluster cluster = Cluster.of(config, null, null);
        try (Topics topics = new Topics(cluster)) {
            return StartupCheck.run(config, cluster, topics);
        }
    }

    private static void allow(String name, Stream<String> acls) throws Exception {
        kafka.allow(acls.map(acl -> acl.replace("NAME", name)).toList());
    }

    private List<String> warnings() {
        return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }
}
