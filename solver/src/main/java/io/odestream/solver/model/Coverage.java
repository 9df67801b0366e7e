package io.odestream.solver.model;

import java.util.List;

/**
 * Which signals of an asset would raise an alert if their behaviour changed now, whatever the status of its equations.
 *
 * @param watched by their equations, their relations or both
 * @param unwatched every other signal, inputs aside
 * @param relations of the watched signals that have no exact equation
 */
public record Coverage(List<String> watched, List<Unwatched> unwatched, List<Relation> relations) {
    /** Says nothing of any signal. */
    public static final Coverage NONE = new Coverage(List.of(), List.of(), List.of());

    public Coverage {
        watched = List.copyOf(watched);
        unwatched = List.copyOf(unwatched);
        relations = List.copyOf(relations);
    }

    /** A signal that is not watched, with the reason as a sentence. */
    public record Unwatched(String signal, String reason) {}
}
