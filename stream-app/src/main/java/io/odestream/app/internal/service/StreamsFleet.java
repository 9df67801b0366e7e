package io.odestream.app.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.app.internal.assets.Runner;
import io.odestream.app.internal.cluster.ActionSender;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.fleet.Fleet;
import io.odestream.app.internal.fleet.FleetUnavailableException;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.app.internal.stores.EventHistory;
import io.odestream.app.internal.stores.IncidentHistory;
import io.odestream.app.internal.stores.StoreLayout;
import io.odestream.app.internal.topology.Blueprint;
import io.odestream.app.internal.topology.Workshop;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Trace;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.HostInfo;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Answers from the stores, by interactive queries. */
final class StreamsFleet implements Fleet {
    private final KafkaStreams streams;
    private final Blueprint blueprint;
    private final Workshop workshop;
    private final ActionSender sender;
    private final @Nullable URI address;

    StreamsFleet(
            KafkaStreams streams, Blueprint blueprint, Workshop workshop, ActionSender sender, @Nullable URI address) {
        this.sender = sender;
        this.streams = streams;
        this.blueprint = blueprint;
        this.workshop = workshop;
        this.address = address;
    }

    @Override
    public boolean ready() {
        return streams.state() == KafkaStreams.State.RUNNING
                && !blueprint.registryWait().isWaiting()
                && !workshop.watchdog().seesStall();
    }

    @Override
    public boolean live() {
        return !streams.state().hasStartedOrFinishedShuttingDown()
                && !workshop.watchdog().seesStuckThread();
    }

    @Override
    public List<String> assets() {
        return query(EventHistory::assets, List.of());
    }

    @Override
    public Optional<ModelUpdate> model(String asset) {
        return query(history -> history.latest(asset), Optional.empty());
    }

    @Override
    public Optional<Halt> halt(String asset) {
        return query(
                history ->
                        Optional.ofNullable(history.standing(asset).condition().halt()),
                Optional.empty());
    }

    @Override
    public List<ModelUpdate> history(String asset) {
        return query(history -> history.models(asset), List.of());
    }

    @Override
    public List<Alert> alerts(String asset) {
        return query(history -> history.alerts(asset), List.of());
    }

    @Override
    public List<IncidentRecord> incidents(String asset) {
        return ask(store -> new IncidentHistory(store).incidents(asset), List.of());
    }

    @Override
    public Map<String, List<IncidentRecord>> openIncidents() {
        return ask(store -> new IncidentHistory(store).allOpen(), Map.of());
    }

    @Override
    public Optional<CaseFile> caseFile(String asset, int incident) {
        return ask(store -> new IncidentHistory(store).caseFile(asset, incident), Optional.empty());
    }

    @Override
    public List<TakenAction> actions(String asset) {
        return ask(store -> new IncidentHistory(store).actions(asset), List.of());
    }

    @Override
    public void act(String asset, Action action) {
        sender.send(asset, blueprint.partitionOf(asset.getBytes(UTF_8)), action);
    }

    @Override
    public List<Trace> traces(String asset) {
        return workshop.residents().find(asset).map(Runner::traces).orElse(List.of());
    }

    @Override
    public Optional<URI> holder(String asset) {
        int partition = blueprint.partitionOf(asset.getBytes(UTF_8));
        TopicPartition home = new TopicPartition(blueprint.topics().measurements(), partition);
        return others(instance -> instance.topicPartitions().contains(home)).stream()
                .findFirst();
    }

    @Override
    public List<URI> peers() {
        return others(instance -> true);
    }

    private List<URI> others(Predicate<StreamsMetadata> wanted) {
        URI own = address;
        if (own == null) {
            return List.of();
        }
        HostInfo self = HostInfo.buildFromEndpoint(Addresses.endpoint(own));
        return whileRunning(streams::metadataForAllStreamsClients).stream()
                .filter(instance -> !instance.hostInfo().equals(self) && wanted.test(instance))
                .map(instance -> Addresses.of(instance.hostInfo(), own))
                .sorted()
                .toList();
    }

    private <T> T query(Function<EventHistory, T> question, T spare) {
        return ask(store -> question.apply(new EventHistory(store)), spare);
    }

    /** {@code spare} is the answer of an instance that has no partition, and so no store. */
    private <T> T ask(Function<ReadOnlyKeyValueStore<String, byte[]>, T> question, T spare) {
        return whileRunning(() -> {
            boolean holdsAssets = streams.metadataForLocalThreads().stream()
                    .flatMap(thread -> thread.activeTasks().stream())
                    .anyMatch(task -> task.taskId().subtopology() == 0);
            return holdsAssets
                    ? question.apply(streams.store(StoreQueryParameters.fromNameAndType(
                            StoreLayout.EVENTS, QueryableStoreTypes.keyValueStore())))
                    : spare;
        });
    }

    private <T> T whileRunning(Supplier<T> question) {
        String moving = "the instance is starting, stopping or handing assets over";
        if (streams.state() != KafkaStreams.State.RUNNING) {
            throw new FleetUnavailableException(moving);
        }
        try {
            return question.get();
        } catch (InvalidStateStoreException | IllegalStateException e) {
            throw new FleetUnavailableException(moving, e);
        }
    }
}
