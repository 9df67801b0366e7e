package io.odestream.solver.internal.streaming.intake;

import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Trace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method's way of following an asset's equations. Its state changes only in {@link #advance} and {@link #takesUp}, and only as a function
 * of the readings, so that a restored follower gives the same events.
 */
public interface Follower {
    /** Works on the readings held, the newest of which was taken at {@code now}. */
    Step advance(Run held, double now);

    List<Trace> traces(Run held);

    /** What it knows of the equations that it watches the states by; null if it does not. */
    default @Nullable Trust trust() {
        return null;
    }

    /** The faults of sensors that its equations have shown of late. */
    default List<Distrust> faults() {
        return List.of();
    }

    /** Whether exact equations explain a state both before and since a time. */
    default boolean explains(Run held, String state, double since) {
        return false;
    }

    /** Hears that a relation has broken, and returns whether it now examines that too, and so will give an outcome. */
    default boolean takesUp(Alert warning) {
        return false;
    }

    /** Whether it is examining a mismatch of exact equations that it took up or raised, and may yet name its cause. */
    default boolean isNaming() {
        return false;
    }

    /**
     * What a step brought.
     *
     * @param dueAt the follower is to advance again at the first sample from this time on
     * @param keepFrom readings before this time are no longer needed
     * @param setAside states that have no equation, and are to be inputs of a new follower
     */
    record Step(List<Event> events, double dueAt, double keepFrom, List<String> setAside) {
        public Step(List<Event> events, double dueAt, double keepFrom) {
            this(events, dueAt, keepFrom, List.of());
        }
    }

    /**
     * Equations that have converged.
     *
     * @param exact whether they leave only noise and predict most of the movement, so that no relation could watch their states better
     */
    record Trust(boolean exact, double horizon, double period) {}

    /** A span of one sensor's readings that the equations leave out. */
    record Distrust(String signal, Alert.Fault fault, double from, double to) {}
}
