package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.internal.results.realisation.Realisation;
import java.util.Arrays;
import org.hipparchus.util.Precision;

/** The values that hidden states have when the signals have long been as they are at the start. */
final class Rest {
    /** A chain of lags settles in one sweep for each. A loop through an equation of order 0 with a gain of 0.98 needs these. */
    private static final int MOST_SWEEPS = 2000;

    private Rest() {}

    /** A state with its hidden part at rest. What does not settle, as in a loop with a gain above 1, is left at zero. */
    static double[] of(Scenario scenario, double[] state) {
        Realisation system = scenario.system();
        double[] rest = state.clone();
        Arrays.fill(rest, system.firstHidden(), rest.length, 0);
        RightHandSide sources = RightHandSide.of(scenario, system.sources(), 1);
        sources.setRun(0, scenario.coefficients(), scenario.pastOf(rest));
        double[] before = rest.clone();
        for (int sweep = 0; sweep < MOST_SWEEPS && (sweep == 0 || !Arrays.equals(before, rest)); sweep++) {
            before = rest.clone();
            System.arraycopy(
                    sources.atKnot(0, rest),
                    0,
                    rest,
                    system.firstHidden(),
                    system.lags().size());
        }
        for (int i = system.firstHidden(); i < rest.length; i++) {
            rest[i] = Precision.equalsWithRelativeTolerance(before[i], rest[i], Math.sqrt(Precision.EPSILON))
                    ? rest[i]
                    : 0;
        }
        return rest;
    }
}
