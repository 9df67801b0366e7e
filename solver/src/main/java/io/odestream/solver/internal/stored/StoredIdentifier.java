package io.odestream.solver.internal.stored;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All the state of an identifier.
 *
 * @param fingerprint the settings that what has been learnt depends on
 * @param armed whether the asset has ever been watched
 * @param published the last update of the equations
 */
public record StoredIdentifier(
        Map<String, String> fingerprint,
        StoredIntake intake,
        List<StoredFault> faults,
        StoredIncidents incidents,
        StoredEquations equations,
        @Nullable StoredWatch watch,
        boolean armed,
        @Nullable StoredUpdate published) {

    /** A sensor's latest fault. */
    public record StoredFault(
            String signal,
            String fault,
            String symptom,
            int incident,
            double onset,
            double lastSeen,
            double closedAt) {}

    /** The incidents numbered so far, and the latest change of the plant. */
    public record StoredIncidents(
            int count,
            int number,
            List<String> examining,
            List<String> heardFrom,
            List<String> outcomes,
            List<String> signals,
            double onset,
            double closedAt) {}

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
            @Nullable StoredPursuit pursuit) {}

    /** A model update. */
    public record StoredUpdate(String phase, double horizon, StoredModel model) {}
}
