package io.odestream.app.internal.fleet;

import io.odestream.solver.model.Alert;
import java.util.List;

/**
 * An asset's alerts of one number, and what has been done about them. Times are the asset's own.
 *
 * @param kind of its latest alert that was no all-clear, whose message, signals and evidence these are too
 * @param opened the time of its first alert
 * @param updated the time of its latest alert or action
 */
public record IncidentRecord(
        int number,
        State state,
        Alert.Kind kind,
        String message,
        List<String> signals,
        double evidence,
        double onset,
        double opened,
        double updated) {
    /** The names are stored. */
    public enum State {
        OPEN,
        /** Still open, and someone is looking into it. */
        ACKNOWLEDGED,
        /** The upset has passed, or the plant or the sensor has recovered. */
        CLEARED,
        ACCEPTED,
        /** It was a false alert. */
        DISMISSED,
        /** The asset was made to learn again. */
        DROPPED
    }

    public boolean isOpen() {
        return state == State.OPEN || state == State.ACKNOWLEDGED;
    }

    /** Whether it can still be marked as a false alert, as one that cleared by itself often is. */
    public boolean mayBeFalse() {
        return isOpen() || state == State.CLEARED;
    }

    /** Whether the plant is known to have changed: it is neither a warning nor a sensor's fault. */
    public boolean isConfirmed() {
        return kind != Alert.Kind.MODEL_MISMATCH && kind != Alert.Kind.SENSOR_FAULT;
    }

    /** The same incident in another state, from a time on. */
    public IncidentRecord in(State other, double time) {
        return new IncidentRecord(number, other, kind, message, signals, evidence, onset, opened, time);
    }
}
