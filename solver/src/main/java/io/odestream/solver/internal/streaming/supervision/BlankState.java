package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.storage.stored.StoredIdentifier;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredEquations;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredFault;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredIncidents;
import io.odestream.solver.internal.storage.stored.StoredIntake;
import java.util.List;
import java.util.Map;

/** The states from which an {@link AssetMonitor} begins to learn. */
public final class BlankState {
    private BlankState() {}

    /** The state of an asset that has seen nothing. */
    public static StoredIdentifier unseen() {
        StoredIncidents none =
                new StoredIncidents(0, List.of(), List.of(), false, false, Double.NEGATIVE_INFINITY, null, List.of());
        return unlearnt(
                new StoredIntake(Map.of(), List.of(), Double.NEGATIVE_INFINITY),
                List.of(),
                none,
                false,
                false,
                Double.NEGATIVE_INFINITY);
    }

    /** A state without what it had learnt. The readings, the sensors' faults and the incidents' numbers stay. */
    public static StoredIdentifier unlearnt(StoredIdentifier stored) {
        StoredIncidents log = stored.incidents();
        StoredIncidents unattended = new StoredIncidents(
                log.count(), List.of(), log.outcomes(), false, false, log.settlesAt(), null, log.episodes());
        return unlearnt(
                stored.intake(), stored.faults(), unattended, stored.armed(), stored.resuming(), stored.resumedAt());
    }

    private static StoredIdentifier unlearnt(
            StoredIntake intake,
            List<StoredFault> faults,
            StoredIncidents incidents,
            boolean armed,
            boolean resuming,
            double resumedAt) {
        StoredEquations none = new StoredEquations(
                0,
                0,
                Double.NEGATIVE_INFINITY,
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                null,
                false,
                null,
                List.of());
        return new StoredIdentifier(Map.of(), intake, faults, incidents, none, null, armed, null, resuming, resumedAt);
    }
}
