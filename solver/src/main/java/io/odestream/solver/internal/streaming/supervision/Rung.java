package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.model.Alert;

/** The two kinds of model that watch an asset. Their names are stored. */
enum Rung {
    RELATIONS,
    EQUATIONS;

    /** The name of the one statistic of the equations. */
    static final String MISFIT = "MISFIT";

    /** That of a mismatch of which only the warning is known. */
    Severity severity(Alert warning) {
        return Severity.of(
                this == EQUATIONS ? MISFIT : "WEAR " + warning.signals().get(0), warning.evidence());
    }
}
