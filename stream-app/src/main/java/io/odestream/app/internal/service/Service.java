package io.odestream.app.internal.service;

import static java.util.Objects.requireNonNullElse;

import io.odestream.app.internal.assets.IdentifierFactory;
import io.odestream.app.internal.assets.Learner;
import io.odestream.app.internal.cluster.ActionSender;
import io.odestream.app.internal.cluster.Cluster;
import io.odestream.app.internal.cluster.RegistryWait;
import io.odestream.app.internal.cluster.StartupCheck;
import io.odestream.app.internal.cluster.Topics;
import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.config.TopicSettings;
import io.odestream.app.internal.crew.Watchdog;
import io.odestream.app.internal.fleet.Fleet;
import io.odestream.app.internal.fleet.Observer;
import io.odestream.app.internal.topology.AssetTopology;
import io.odestream.app.internal.topology.Blueprint;
import io.odestream.app.internal.topology.ResidentSet;
import io.odestream.app.internal.topology.Workshop;
import io.odestream.schemas.internal.wire.EventEncoder;
import io.odestream.schemas.internal.wire.Format;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One instance of the service.
 *
 * <pre>{@code
 * Cluster cluster = Cluster.of(config, "localhost:9092", null);
 * try (Service service = Service.builder(config, cluster).dataDir(folder).start()) {
 *     service.awaitReady();
 * }
 * }</pre>
 */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    /** Under the 30 s that container runtimes allow before they kill. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(25);

    private final KafkaStreams streams;
    private final RegistryWait registryWait;
    private final Workshop workshop;
    private final ActionSender actions;
    private final Fleet fleet;
    private final StreamsSupervisor supervisor = new StreamsSupervisor();

    private Service(
            Blueprint blueprint, Workshop workshop, Cluster cluster, Properties properties, @Nullable URI address) {
        actions = new ActionSender(cluster);
        this.workshop = workshop;
        streams = new KafkaStreams(
                AssetTopology.build(blueprint, workshop), properties, new BrakedClients(workshop.backPressure()));
        streams.setStateListener(supervisor);
        streams.setUncaughtExceptionHandler(supervisor);
        registryWait = blueprint.registryWait();
        fleet = new StreamsFleet(streams, blueprint, workshop, actions, address);
    }

    public static Builder builder(Config config, Cluster cluster) {
        return new Builder(config, cluster);
    }

    public Fleet fleet() {
        return fleet;
    }

    /**
     * Waits until the service processes measurements.
     *
     * @throws UncheckedIOException if it fails before
     */
    public void awaitReady() {
        if (!supervisor.awaitRunning()) {
            awaitEnd();
        }
    }

    /**
     * Waits until the service has been closed.
     *
     * @throws UncheckedIOException if it fails instead
     */
    public void awaitEnd() {
        supervisor.awaitEnd().ifPresent(failure -> {
            Throwable root = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                    .reduce(failure, (outer, inner) -> inner);
            throw new UncheckedIOException("the service stopped: " + root, new IOException(failure));
        });
    }

    /** Commits what has been done and leaves the group, so that other instances take over at once. Searches are given up. */
    @Override
    public void close() {
        supervisor.expectStop();
        registryWait.stop();
        actions.close();
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        workshop.close();
    }

    /** Starts from the configuration; each method replaces one thing in it. */
    public static final class Builder {
        private final Config config;
        private final Cluster cluster;
        private Learner.Factory learners;
        private Duration patience = Watchdog.PATIENCE;
        private Path dataDir;
        private @Nullable Format outputFormat;
        private Observer observer = Observer.NONE;
        private @Nullable URI address;

        private Builder(Config config, Cluster cluster) {
            this.config = config;
            this.cluster = cluster;
            learners = new IdentifierFactory(config::settingsFor);
            dataDir = Path.of(config.service().dataDir());
            outputFormat = config.service().outputFormat();
        }

        /** The settings of each asset, by its name. */
        public Builder settings(Function<String, Settings> value) {
            return learners(new IdentifierFactory(value));
        }

        Builder learners(Learner.Factory value) {
            learners = value;
            return this;
        }

        /** How long a thread may give no sign of life. */
        Builder patience(Duration value) {
            patience = value;
            return this;
        }

        public Builder dataDir(Path value) {
            dataDir = value;
            return this;
        }

        public Builder outputFormat(Format value) {
            outputFormat = value;
            return this;
        }

        public Builder observer(Observer value) {
            observer = value;
            return this;
        }

        /** Where other instances reach this one's HTTP server. */
        public Builder address(URI value) {
            address = value;
            return this;
        }

        /**
         * Creates the missing topics, registers the output's schemas and starts processing in the background.
         *
         * @throws BadInputException if the settings, the credentials or the data directory cannot be used
         */
        public Service start() {
            Path stateDir;
            StartupCheck.Capacity capacity;
            try (Topics topics = new Topics(cluster)) {
                // State belongs to the cluster whose changelogs back it.
                stateDir = dataDir.resolve("state").resolve(topics.clusterId().replaceAll("[^\\w-]", "_"));
                capacity = StartupCheck.run(config, cluster, topics);
            }
            loadRocksDb(stateDir);
            Blueprint blueprint = blueprint(capacity);
            Workshop workshop = Workshop.open(blueprint, new ResidentSet(), patience);
            try {
                Service service = new Service(
                        blueprint,
                        workshop,
                        cluster,
                        StreamsProperties.of(cluster, config.service(), stateDir, address),
                        address);
                observer.searches(workshop.crew()::longWork);
                observer.starting(service.streams);
                service.streams.start();
                return service;
            } catch (KafkaException e) {
                workshop.close();
                if (String.valueOf(e.getMessage()).contains("state directory")) {
                    throw new BadInputException(
                            "another instance is using " + dataDir + "; give each its own --data-dir", e);
                }
                throw cluster.explain(e);
            }
        }

        private Blueprint blueprint(StartupCheck.Capacity capacity) {
            TopicSettings topics = cluster.topics();
            RegistryWait wait = new RegistryWait();
            Format format =
                    requireNonNullElse(outputFormat, cluster.registry().isPresent() ? Format.AVRO : Format.JSON);
            EventEncoder encoder = format == Format.JSON
                    ? EventEncoder.json()
                    : wait.atStart(() -> EventEncoder.avro(cluster.registry(), topics.models(), topics.alerts()));
            LOG.info(
                    "Reading {} ({} partitions) at {}; writing {} to {} and {}",
                    topics.measurements(),
                    capacity.partitions(),
                    cluster.bootstrapServer(),
                    format,
                    topics.models(),
                    topics.alerts());
            return new Blueprint(
                    topics,
                    capacity.partitions(),
                    config.feeds(),
                    config.service(),
                    cluster.registry(),
                    wait,
                    encoder,
                    capacity.largestRecord(),
                    learners,
                    observer);
        }

        /** From the data directory, because a copy in the temporary one would be left behind by every crash. */
        private void loadRocksDb(Path stateDir) {
            try {
                Files.createDirectories(stateDir);
                NativeLibraryLoader.getInstance()
                        .loadLibrary(dataDir.toAbsolutePath().toString());
            } catch (IOException | UnsatisfiedLinkError e) {
                throw new BadInputException(
                        "cannot keep state in " + dataDir + " (" + e + "); choose another --data-dir", e);
            }
        }
    }
}
