package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Model;

/**
 * A failed test of equations in the textbook form.
 *
 * @param alarm when it was seen
 * @param model the last good one
 */
record Mismatch(Suspicion suspicion, double onset, double alarm, Model model) {

    /** Whether the early warning has gone out. It is held back while it is in doubt that the plant has changed at all. */
    boolean warned() {
        return suspicion.proven();
    }
}
