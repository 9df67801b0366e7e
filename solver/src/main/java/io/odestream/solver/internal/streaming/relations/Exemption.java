package io.odestream.solver.internal.streaming.relations;

/** Why a signal's own relation is not tested. The names are stored. */
enum Exemption {
    SPARSE("It has too few readings beside the asset's other signals."),
    CONSTANT("It has not moved."),
    COMMANDED("It moves only by steps, like a set-point or a switch, so it is taken as an input."),

    CONTROLLING(
            "It is computed from another signal's readings, as a controller's output is, so it is taken as an input."),

    /** An exact equation watches it, or did when the relations were last learnt. */
    COVERED("Its equation no longer watches it, and its relation is being learnt.");

    /** What to tell a user if the signal is not watched. */
    final String reason;

    Exemption(String reason) {
        this.reason = reason;
    }
}
