package io.odestream.solver.internal.supervision;

import io.odestream.solver.internal.reporting.Alerts;
import io.odestream.solver.internal.stored.StoredIdentifier.StoredIncidents;
import io.odestream.solver.model.Alert;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Numbers an asset's incidents, and makes one incident of a change that both rungs see. Whichever speaks first gives the
 * warning. Each kind of outcome is published once, and the all-clear only if neither rung confirms a change.
 */
final class IncidentLog {
    private int count;

    /** The latest change of the plant. */
    private int number;

    private final Set<Rung> examining = EnumSet.noneOf(Rung.class);
    private final Set<Rung> heardFrom = EnumSet.noneOf(Rung.class);
    private final Set<Alert.Kind> outcomes = EnumSet.noneOf(Alert.Kind.class);
    private List<String> signals;
    private double onset;
    private double closedAt;

    IncidentLog(StoredIncidents stored) {
        count = stored.count();
        number = stored.number();
        stored.examining().forEach(rung -> examining.add(Rung.valueOf(rung)));
        stored.heardFrom().forEach(rung -> heardFrom.add(Rung.valueOf(rung)));
        stored.outcomes().forEach(kind -> outcomes.add(Alert.Kind.valueOf(kind)));
        signals = stored.signals();
        onset = stored.onset();
        closedAt = stored.closedAt();
    }

    StoredIncidents stored() {
        return new StoredIncidents(
                count, number, names(examining), names(heardFrom), names(outcomes), signals, onset, closedAt);
    }

    private static List<String> names(Set<? extends Enum<?>> values) {
        return values.stream().map(Enum::name).toList();
    }

    int next() {
        return ++count;
    }

    /** The alert to publish for one that a rung has raised; null if it adds nothing. */
    @Nullable
    Alert admit(Rung rung, Alert alert) {
        return alert.kind() == Alert.Kind.MODEL_MISMATCH ? warn(rung, alert) : conclude(rung, alert);
    }

    private @Nullable Alert warn(Rung rung, Alert warning) {
        boolean seenLate = isConfirmed() && !heardFrom.contains(rung) && warning.onset() <= closedAt;
        boolean known = isOpen() || seenLate;
        if (!known) {
            number = next();
            examining.clear();
            heardFrom.clear();
            outcomes.clear();
            signals = warning.signals();
            onset = warning.onset();
        }
        examining.add(rung);
        heardFrom.add(rung);
        return known ? null : warning.withIncident(number);
    }

    private @Nullable Alert conclude(Rung rung, Alert outcome) {
        boolean adds = examining.remove(rung)
                && switch (outcome.kind()) {
                    case ALL_CLEAR -> examining.isEmpty() && outcomes.isEmpty();
                    case UNEXPLAINED_CHANGE -> outcomes.isEmpty();
                    default -> !outcomes.contains(outcome.kind());
                };
        if (!adds) {
            return null;
        }
        outcomes.add(outcome.kind());
        closedAt = outcome.time();
        return Alerts.about(outcome.signals().isEmpty() ? signals : outcome.signals(), outcome)
                .withIncident(number);
    }

    /** Notes that a rung has been told of a confirmed change, and so will not report on it. */
    void release(Rung rung) {
        examining.remove(rung);
    }

    /** Ends the open incident, if no rung is examining it any more, as after a change of the settings. */
    @Nullable
    Alert endIfAbandoned(double now) {
        if (!isOpen() || !examining.isEmpty()) {
            return null;
        }
        outcomes.add(Alert.Kind.UNEXPLAINED_CHANGE);
        closedAt = now;
        String message =
                "Learning began again before the mismatch was explained; check the plant, as it is now taken to be healthy.";
        return Alerts.unnamed(now, Alert.Kind.UNEXPLAINED_CHANGE, onset, message, 0, signals, List.of())
                .withIncident(number);
    }

    private boolean isOpen() {
        return !heardFrom.isEmpty() && outcomes.isEmpty();
    }

    private boolean isConfirmed() {
        return !outcomes.isEmpty() && !outcomes.contains(Alert.Kind.ALL_CLEAR);
    }
}
