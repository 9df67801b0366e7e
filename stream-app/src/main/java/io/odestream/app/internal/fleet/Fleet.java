package io.odestream.app.internal.fleet;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Trace;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One instance of the service, safe to use from any thread. While assets are moving between
 * instances, every method but {@link #ready()} and {@link #live()} may throw {@link FleetUnavailableException}.
 */
public interface Fleet {
    /** Whether the instance is processing measurements. */
    boolean ready();

    /** False once the instance has failed or stopped, or while a thread is stuck, when only a restart can help. */
    boolean live();

    /** The names of the assets that this instance holds, sorted. An asset may have no model yet. */
    List<String> assets();

    /** The latest model of an asset held here. */
    Optional<ModelUpdate> model(String asset);

    /** Why an asset held here gets no equations, if it is refused or parked. */
    Optional<Halt> halt(String asset);

    /** A bounded history of the models of an asset held here, oldest first, with their status and equations only. */
    List<ModelUpdate> history(String asset);

    /** The recent alerts of an asset held here, oldest first. */
    List<Alert> alerts(String asset);

    /** The open incidents of an asset held here and its latest closed ones, oldest first. */
    List<IncidentRecord> incidents(String asset);

    /** The open incidents of each asset held here that has any. Its cost does not grow with the assets that have none. */
    Map<String, List<IncidentRecord>> openIncidents();

    /** What is kept of one of an asset's incidents. Of an old one there may be no alerts or excerpts left. */
    Optional<CaseFile> caseFile(String asset, int incident);

    /** The recent actions on an asset held here, oldest first. */
    List<TakenAction> actions(String asset);

    /** Returns once Kafka has the action. It is taken later, in order with the samples, wherever the asset is held. */
    void act(String asset, Action action);

    /** The newest measured, estimated and forecast signals of an asset held here; none if it is idle. */
    List<Trace> traces(String asset);

    /** The HTTP address of the instance that an asset belongs to; empty if that is this one. */
    Optional<URI> holder(String asset);

    /** The HTTP addresses of the other instances. */
    List<URI> peers();
}
