package io.odestream.app.internal.topology;

import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.IncidentRecord.State;
import io.odestream.solver.model.Alert;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an action does to an asset's incidents.
 *
 * @param moved those that it puts in another state
 * @param effect the whole of what it does, as a sentence
 */
record Resolution(List<IncidentRecord> moved, State state, String effect) {
    /** @param halt the asset's before the action */
    static Resolution of(Action action, List<IncidentRecord> incidents, @Nullable Halt halt) {
        List<IncidentRecord> open =
                incidents.stream().filter(IncidentRecord::isOpen).toList();
        Halt.Kind halted = halt == null ? null : halt.kind();
        return switch (action.kind()) {
            case ACKNOWLEDGE -> ofOne(action, open, State.ACKNOWLEDGED, "is acknowledged.", "is not open");
            case DISMISS ->
                ofOne(
                        action,
                        incidents.stream().filter(IncidentRecord::mayBeFalse).toList(),
                        State.DISMISSED,
                        "was a false alert, and its stretch counts as healthy.",
                        "is closed or unknown");
            case RELEARN ->
                new Resolution(open, State.DROPPED, "What was learnt is dropped, and learning starts again.");
            case FORGET ->
                new Resolution(open, State.DROPPED, "The asset is forgotten. If more samples come, it starts afresh.");
            case ACCEPT, PAUSE, RESUME ->
                halted == Halt.Kind.PARKED
                        ? only("The asset is parked, so nothing was done.")
                        : ofWorking(action, open, halted == Halt.Kind.PAUSED);
        };
    }

    private static Resolution ofWorking(Action action, List<IncidentRecord> open, boolean paused) {
        return switch (action.kind()) {
            case PAUSE -> only("The asset is paused.");
            case RESUME ->
                only(paused ? "The asset is watched again." : "The asset was not paused, so nothing was done.");
            default ->
                new Resolution(
                        open.stream()
                                .filter(it -> it.kind() != Alert.Kind.SENSOR_FAULT)
                                .toList(),
                        State.ACCEPTED,
                        "The present behaviour is accepted as the baseline.");
        };
    }

    private static Resolution ofOne(
            Action action, List<IncidentRecord> eligible, State state, String done, String otherwise) {
        List<IncidentRecord> named =
                eligible.stream().filter(it -> it.number() == action.incident()).toList();
        return new Resolution(
                named,
                state,
                "Incident " + action.incident() + " "
                        + (named.isEmpty() ? otherwise + ", so nothing was done." : done));
    }

    private static Resolution only(String effect) {
        return new Resolution(List.of(), State.OPEN, effect);
    }
}
