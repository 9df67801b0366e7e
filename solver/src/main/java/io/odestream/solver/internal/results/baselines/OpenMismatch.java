package io.odestream.solver.internal.results.baselines;

import io.odestream.solver.model.Alert;

/** A mismatch that is being examined, as it is after the newest sample. Each answer is worked out when it is asked for. */
public interface OpenMismatch {
    Severity severity();

    /** Whether a baseline from before explains the newest readings, where the present one does not. */
    boolean resemblesAFormerBaseline();

    /** Its early warning, were that to go out now. */
    Alert warning();
}
