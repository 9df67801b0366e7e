package io.odestream.solver.internal.results.baselines;

import java.util.Collections;
import java.util.List;

/**
 * A baseline that the plant has left.
 *
 * @param signals those that it describes
 * @param leftAt when the change from it was confirmed
 */
public record FormerBaseline<T>(T model, List<String> signals, double leftAt) {
    public boolean concerns(List<String> others) {
        return !Collections.disjoint(signals, others);
    }
}
