package io.odestream.solver.internal.results.baselines;

import java.util.Map;
import java.util.Set;

/**
 * How large a mismatch is at one time.
 *
 * @param sizes of its statistics by name, in standard deviations. A name is stored, and is one word for the
 *     statistic and then its signal, if it has one
 * @param breached the names of those that are beyond their limits
 */
public record Severity(Map<String, Double> sizes, Set<String> breached) {
    public static Severity of(String statistic, double size) {
        return new Severity(Map.of(statistic, size), Set.of(statistic));
    }
}
