package io.odestream.benchmarks.alerts;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.TermRef;
import java.util.List;

/**
 * What was done to a simulated plant: at some time one number took another value, and kept it.
 *
 * @param constant 0 for the term's coefficient; otherwise which constant of its form
 * @param before 0 for a term that appeared
 * @param after 0 for one that vanished
 */
public record TrueChange(double time, TermRef term, int constant, double before, double after) {
    boolean isWorthAnAlert(double minChange) {
        return Math.abs(after - before) > minChange * Math.abs(before);
    }

    /** Whether an alert lists this change and nothing else. */
    boolean isNamedBy(Alert alert) {
        boolean drift = before != 0 && after != 0;
        return alert.added().equals(before == 0 ? List.of(term) : List.of())
                && alert.removed().equals(after == 0 ? List.of(term) : List.of())
                && alert.drifted().size() == (drift ? 1 : 0)
                && alert.drifted().stream().allMatch(this::isThis);
    }

    /** The size must be nearer the truth than no change is, or twice the change. */
    private boolean isThis(Alert.Drift drift) {
        return new TermRef(drift.state(), drift.term()).equals(term)
                && drift.constant() == constant
                && Math.abs((drift.after() - drift.before()) / (after - before) - 1) < 0.5;
    }
}
