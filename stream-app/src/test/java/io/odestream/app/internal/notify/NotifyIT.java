package io.odestream.app.internal.notify;

import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.COEFFICIENT_DRIFT;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.SENSOR_FAULT;
import static io.odestream.solver.model.Alert.Kind.STRUCTURE_CHANGED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.odestream.app.internal.cluster.Cluster;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.metrics.Metrics;
import io.odestream.app.internal.metrics.MetricsSettings;
import io.odestream.app.internal.service.Service;
import io.odestream.app.internal.testbed.JavaProcess;
import io.odestream.app.internal.testbed.Log;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Site;
import io.odestream.app.internal.testbed.TestKafka;
import io.odestream.app.internal.testbed.WithKafka;
import io.odestream.solver.model.Alert;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** With a real broker and a real Alertmanager. */
class NotifyIT extends WithKafka {
    private static final String TO_ALERTMANAGER =
            "notify: {resend: 1s, labels: {site: north}, alertmanagers: [{url: \"%s\"}]}\n";

    @AutoClose
    private final Inbox inbox = new Inbox();

    /** The notifier of one instance, with its metrics. */
    private record Node(Metrics metrics, Notifier notifier) implements AutoCloseable {
        static Node of(Site site) {
            Metrics metrics = new Metrics(MetricsSettings.DEFAULT);
            return new Node(
                    metrics,
                    Notifier.start(
                            site.config,
                            Cluster.of(site.config, null, null),
                            URI.create("http://page.example:8080"),
                            metrics));
        }

        void awaitMetric(String name, String destination, int value) {
            String line = "odestream_notifications_%s{destination=\"%s\"} %d.0".formatted(name, destination, value);
            eventually(() -> assertThat(metrics.scrape()).contains(line));
        }

        /** As a stream thread tells of an alert, before it commits. */
        void raise(String asset, int number, Alert.Kind kind) {
            notifier.observer().event(asset, AlertWriter.alert(number, kind));
            hold(asset, number, kind);
        }

        void hold(String asset, int number, Alert.Kind kind) {
            notifier.observer()
                    .incidents(
                            asset,
                            List.of(new IncidentRecord(
                                    number, IncidentRecord.State.OPEN, kind, "Off.", List.of("prey"), 7, 60, 90, 90)));
        }

        @Override
        public void close() {
            notifier.close();
            metrics.close();
        }
    }

    static void eventually(ThrowingRunnable check) {
        await().atMost(Site.PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptions()
                .untilAsserted(check);
    }

    @Test
    void alertmanagerFollowsAnIncidentFromWarningToEndAndHearsOfNothingUncommitted() throws Exception {
        String asset = "tank 4/ü&#+";
        try (AlertmanagerProcess manager = new AlertmanagerProcess(folder);
                Site site = site("life", TO_ALERTMANAGER.formatted(manager.url()));
                AlertWriter topic = new AlertWriter(site.cluster)) {
            topic.commit("history", 1, MODEL_MISMATCH, STRUCTURE_CHANGED);
            try (Node node = Node.of(site)) {
                node.raise("aborted", 1, STRUCTURE_CHANGED);
                topic.abort("aborted", 1, STRUCTURE_CHANGED);
                topic.commit("recovered", 5, ALL_CLEAR);
                node.raise(asset, 2, MODEL_MISMATCH);
                topic.commit(asset, 2, MODEL_MISMATCH);
                manager.awaitFiring(asset + "/2/MODEL_MISMATCH");

                node.raise(asset, 2, COEFFICIENT_DRIFT);
                topic.commit(asset, 2, COEFFICIENT_DRIFT);
                String id = asset + "/2/COEFFICIENT_DRIFT";
                manager.awaitFiring(id);
                JsonNode alert = manager.firing().get(0);
                assertThat(alert.get("labels"))
                        .isEqualTo(new ObjectMapper()
                                .valueToTree(Map.of(
                                        "alertname",
                                        "OdestreamIncident",
                                        "asset",
                                        asset,
                                        "incident",
                                        "2",
                                        "kind",
                                        "COEFFICIENT_DRIFT",
                                        "severity",
                                        "critical",
                                        "site",
                                        "north")));
                assertThat(alert.at("/annotations/summary").asText()).isEqualTo("It is <b>\"off\"</b>.");
                assertThat(alert.at("/annotations/signals").asText()).isEqualTo("prey, fox");
                assertThat(alert.get("generatorURL").asText())
                        .isEqualTo("http://page.example:8080/#asset=tank%204%2F%C3%BC%26%23%2B&incident=2");
                eventually(() -> assertThat(manager.pages()).contains("firing " + id));

                topic.commit(asset, 2, ALL_CLEAR);
                manager.awaitFiring();
                eventually(() -> assertThat(manager.pages()).containsExactly("firing " + id, "resolved " + id));
                node.awaitMetric("sent_total", "alertmanager", 3);
            }
        }
    }

    @Test
    void alertmanagerGetsWhatIsOpenAfterItsOutageAndWhatWasClosedWhileTheNotifierWasAway() throws Exception {
        try (AlertmanagerProcess manager = new AlertmanagerProcess(folder);
                Site site = site("outage", TO_ALERTMANAGER.formatted(manager.url()));
                AlertWriter topic = new AlertWriter(site.cluster)) {
            try (Node node = Node.of(site);
                    Node other = Node.of(site)) {
                other.hold("older", 7, STRUCTURE_CHANGED);
                node.raise("before", 1, SENSOR_FAULT);
                topic.commit("before", 1, SENSOR_FAULT);
                manager.awaitFiring("older/7/STRUCTURE_CHANGED", "before/1/SENSOR_FAULT");
                node.awaitMetric("sent_total", "alertmanager", 1);

                manager.kill();
                topic.commit("during", 1, MODEL_MISMATCH, COEFFICIENT_DRIFT);
                topic.commit("passed", 1, STRUCTURE_CHANGED, ALL_CLEAR);
                node.awaitMetric("waiting", "alertmanager", 4);
                node.awaitMetric("failing", "alertmanager", 1);
                manager.start();
                manager.awaitFiring("older/7/STRUCTURE_CHANGED", "before/1/SENSOR_FAULT", "during/1/COEFFICIENT_DRIFT");
                node.awaitMetric("failing", "alertmanager", 0);

                topic.commit("older", 7, ALL_CLEAR);
                manager.awaitFiring("before/1/SENSOR_FAULT", "during/1/COEFFICIENT_DRIFT");
            }
            topic.commit("before", 1, ALL_CLEAR);
            try (Node node = Node.of(site)) {
                manager.awaitFiring("during/1/COEFFICIENT_DRIFT");
                node.awaitMetric("waiting", "alertmanager", 0);
            }
            assertThat(manager.pages()).noneMatch(page -> page.contains("passed"));
        }
    }

    @Test
    void anAlertThatIsRefusedKeepsNoOtherFromBeingRepeated() throws Exception {
        inbox.status = batch -> batch.findValuesAsText("asset").contains("pump-3") ? 400 : 200;
        try (Site site = site("batches", TO_ALERTMANAGER.formatted(inbox.url()));
                Node node = Node.of(site)) {
            IntStream.range(0, 100).forEach(n -> node.hold("pump-" + n, 1, SENSOR_FAULT));

            eventually(() -> assertThat(inbox.taken.stream()
                            .flatMap(batch -> batch.findValuesAsText("asset").stream())
                            .distinct())
                    .hasSize(99));
            node.awaitMetric("failing", "alertmanager", 1);
        }
    }

    @Test
    void aWebhookGetsEachNewCommittedAlertInOrderBesideOneThatHangs() throws Exception {
        inbox.status = alert -> alert.get("id").asText().equals("pond/3/SENSOR_FAULT") ? 422 : 200;
        try (ServerSocket hanging = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                Log log = new Log();
                Site site = site("hook", """
                        notify:
                          page-url: https://plant.example/ode/
                          webhooks:
                            - {name: dead, url: "http://127.0.0.1:%d/sesame"}
                            - {name: live, url: "%s/sesame", headers: {Authorization: Bearer sesame}}
                        """.formatted(hanging.getLocalPort(), inbox.url()));
                AlertWriter topic = new AlertWriter(site.cluster)) {
            topic.commit("pond", 1, STRUCTURE_CHANGED);
            try (Node node = Node.of(site)) {
                topic.abort("pond", 2, COEFFICIENT_DRIFT);
                topic.commit("pond", 2, MODEL_MISMATCH, STRUCTURE_CHANGED);
                topic.commit("pond", 3, SENSOR_FAULT);
                site.send(site.cluster.topics().alerts(), "pond", "no alert".getBytes(UTF_8));
                topic.commit("pond", 4, ALL_CLEAR);

                node.awaitMetric("sent_total", "live", 3);
                node.awaitMetric("abandoned_total", "live", 2);
                node.awaitMetric("sent_total", "dead", 0);
            }
            assertThat(inbox.ids())
                    .containsExactly("pond/2/MODEL_MISMATCH", "pond/2/STRUCTURE_CHANGED", "pond/4/ALL_CLEAR");
            assertThat(inbox.taken)
                    .extracting(alert -> alert.get("status").asText() + " "
                            + alert.get("severity").asText())
                    .containsExactly("firing warning", "firing critical", "resolved info");
            assertThat(inbox.taken.get(1).toString())
                    .contains(
                            "\"incidentId\":\"pond/2\"",
                            "\"signals\":[\"prey\",\"fox\"]",
                            "\"message\":\"It is",
                            "\"link\":\"https://plant.example/ode/#asset=pond&incident=2\"");
            assertThat(inbox.authorization).isEqualTo("Bearer sesame");
            assertThat(log.lines)
                    .anyMatch(line -> line.contains("pond/3/SENSOR_FAULT is given up: it answers 422"))
                    .noneMatch(line -> line.contains("sesame"));
        }
    }

    @Test
    void whatWaitedForAWebhookAtAStopIsSentByTheInstancesThatComeNext() throws Exception {
        inbox.status = alert -> 503;
        List<String> assets = List.of("a", "b", "c", "d", "e", "f");
        try (Site site = site(
                        "shared",
                        "  heartbeat.interval.ms: 100\nnotify: {webhooks: [{url: \"%s\"}]}\n".formatted(inbox.url()));
                AlertWriter topic = new AlertWriter(site.cluster)) {
            try (Node node = Node.of(site)) {
                assets.forEach(asset -> topic.commit(asset, 1, SENSOR_FAULT));
                node.awaitMetric("waiting", "webhook", assets.size());
            }
            assets.forEach(asset -> topic.commit(asset, 1, ALL_CLEAR));
            try (Node one = Node.of(site);
                    Node other = Node.of(site)) {
                String idle = "odestream_notifications_waiting{destination=\"webhook\"} 0.0";
                eventually(() -> assertThat(List.of(one.metrics.scrape(), other.metrics.scrape()))
                        .noneMatch(scrape -> scrape.contains(idle)));
                inbox.status = alert -> 200;
                // While partitions change hands nothing waits in memory, and an alert may be sent twice.
                eventually(() -> assertThat(inbox.ids().stream().distinct()).hasSize(2 * assets.size()));
            }
            assets.forEach(asset ->
                    assertThat(inbox.ids()).containsSubsequence(asset + "/1/SENSOR_FAULT", asset + "/1/ALL_CLEAR"));
        }
    }

    @Test
    void alertsWaitWhileTheirSchemaCannotBeFetched() throws Exception {
        AtomicReference<byte[]> schema = new AtomicReference<>();
        AtomicBoolean away = new AtomicBoolean();
        HttpServer registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        registry.createContext("/", exchange -> {
            boolean registers = exchange.getRequestMethod().equals("POST");
            if (registers && exchange.getRequestURI().getPath().contains("alerts")) {
                schema.set(exchange.getRequestBody().readAllBytes());
            }
            exchange.sendResponseHeaders(away.get() ? 503 : 200, 0);
            exchange.getResponseBody().write(registers ? "{\"id\": 1}".getBytes(UTF_8) : schema.get());
            exchange.close();
        });
        registry.start();
        String yaml = "schema-registry: {url: \"http://127.0.0.1:%d\"}\nnotify: {webhooks: [{url: \"%s\"}]}\n";
        try (Site site = site("registered", yaml.formatted(registry.getAddress().getPort(), inbox.url()));
                AlertWriter topic = new AlertWriter(site.cluster);
                Node node = Node.of(site)) {
            away.set(true);
            topic.commit("pond", 1, MODEL_MISMATCH, STRUCTURE_CHANGED, ALL_CLEAR);
            node.awaitMetric("failing", "webhook", 1);
            node.awaitMetric("sent_total", "webhook", 1);

            away.set(false);
            node.awaitMetric("sent_total", "webhook", 3);
            assertThat(inbox.ids())
                    .containsExactly("pond/1/MODEL_MISMATCH", "pond/1/STRUCTURE_CHANGED", "pond/1/ALL_CLEAR");
        } finally {
            registry.stop(0);
        }
    }

    @Test
    void theServiceReportsAChangeAgainWhenAllButItsStoresHasForgottenItAndResolvesItWhenItIsAccepted()
            throws Exception {
        String id = "pond/1/STRUCTURE_CHANGED";
        try (AlertmanagerProcess manager = new AlertmanagerProcess(folder);
                Site site = site("whole", TO_ALERTMANAGER.formatted(manager.url()))) {
            int port = TestKafka.freePort();
            try (JavaProcess run = site.process("first", port)) {
                site.send("pond", Recordings.pond());
                manager.awaitFiring(id);
                assertThat(manager.firing().at("/0/generatorURL").asText())
                        .isEqualTo("http://127.0.0.1:" + port + "/#asset=pond&incident=1");
                assertThat(run.stop()).isZero();
            }
            manager.kill();
            emptyAlerts(site);
            manager.start();

            try (Node node = Node.of(site);
                    Service service =
                            site.service().observer(node.notifier.observer()).start()) {
                manager.awaitFiring(id);
                assertThat(node.metrics.scrape())
                        .contains("odestream_open_incidents{kind=\"STRUCTURE_CHANGED\",state=\"OPEN\"} 1.0");

                service.awaitReady();
                service.fleet()
                        .act(
                                "pond",
                                new Action("one", System.currentTimeMillis() / 1e3, Action.Kind.ACCEPT, 0, 0, "", ""));
                manager.awaitFiring();
            }
        }
    }

    private static void emptyAlerts(Site site) throws Exception {
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", kafka.bootstrapServer()))) {
            Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
            for (int partition = 0; partition < site.cluster.topics().partitions(); partition++) {
                all.put(
                        new TopicPartition(site.cluster.topics().alerts(), partition),
                        RecordsToDelete.beforeOffset(-1));
            }
            admin.deleteRecords(all).all().get();
        }
        assertThat(site.records(site.cluster.topics().alerts())).isEmpty();
    }
}
