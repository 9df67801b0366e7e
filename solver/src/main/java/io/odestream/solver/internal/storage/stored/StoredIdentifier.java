package io.odestream.solver.internal.storage.stored;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All the state of an identifier.
 *
 * @param fingerprint the settings that what has been learnt depends on
 * @param armed whether the asset has ever been watched
 * @param published the last update of the equations
 * @param resuming whether the next sample is the first after a pause
 * @param resumedAt the time of the last such sample
 */
public record StoredIdentifier(
        Map<String, String> fingerprint,
        StoredIntake intake,
        List<StoredFault> faults,
        StoredIncidents incidents,
        StoredEquations equations,
        @Nullable StoredWatch watch,
        boolean armed,
        @Nullable StoredUpdate published,
        boolean resuming,
        double resumedAt) {

    /** A sensor's latest fault. */
    public record StoredFault(
            String signal,
            String fault,
            String symptom,
            int incident,
            double onset,
            double lastSeen,
            double closedAt,
            boolean dismissed,
            Map<String, Double> tolerated) {}

    /** The incidents numbered so far, the examination of the latest change of the plant, and the changes, oldest first. */
    public record StoredIncidents(
            int count,
            List<String> examining,
            List<String> outcomes,
            boolean takenUp,
            boolean tolerated,
            double settlesAt,
            @Nullable StoredRecovery pending,
            List<StoredEpisode> episodes) {}

    /** One change of the plant. */
    public record StoredEpisode(
            int number,
            String disposition,
            List<String> heardFrom,
            List<String> signals,
            double onset,
            double closedAt,
            boolean lasting,
            double undoneAt,
            Map<String, Double> terms,
            Map<String, Double> peaks) {}

    /** A return that the relations have seen, while the equations have yet to conclude. */
    public record StoredRecovery(double onset, List<String> signals, double leftAt) {}

    /**
     * The search for equations.
     *
     * @param candidates every array over terms refers to this list by place, so that a term is known by its name
     */
    public record StoredEquations(
            long samples,
            long steppedAt,
            double dueAt,
            List<String> states,
            List<String> inputs,
            Map<String, String> leftOut,
            List<String> setAside,
            List<StoredModel.StoredName> candidates,
            @Nullable StoredStage stage,
            @Nullable StoredPursuit pursuit,
            boolean accepted,
            @Nullable StoredFormerEquations formers,
            List<StoredPiece> lookback) {}

    /** The equations that the plant has left, with the signals and the candidates that they were found for. */
    public record StoredFormerEquations(
            List<String> states,
            List<String> inputs,
            Map<String, String> leftOut,
            List<StoredModel.StoredName> candidates,
            List<StoredFormerStage> stages,
            double checkAt) {}

    /** One set of those. */
    public record StoredFormerStage(StoredStage stage, double leftAt) {}

    /** Thinned readings from one time up to another, by signal. */
    public record StoredPiece(double from, double until, Map<String, double[]> times, Map<String, double[]> values) {}

    /** A model update. */
    public record StoredUpdate(String phase, double horizon, StoredModel model) {}
}
