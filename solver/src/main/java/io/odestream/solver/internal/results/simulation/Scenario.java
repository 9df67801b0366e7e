package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.internal.results.realisation.Port;
import io.odestream.solver.internal.results.realisation.Realisation;

/**
 * What all runs of one simulation share.
 *
 * @param coefficients of the system's terms
 * @param firstRow where the runs begin
 * @param scale how far each state of the system moves, which sets the tolerances
 * @param limit the size past which each has blown up
 */
public record Scenario(
        Realisation system, double[] coefficients, Drive drive, int firstRow, double[] scale, double[] limit) {

    int size() {
        return scale.length;
    }

    Scenario withScale(double[] other) {
        return new Scenario(system, coefficients, drive, firstRow, other, limit);
    }

    /** The same on a {@link Drive#rough} drive. */
    Scenario rough() {
        return new Scenario(system, coefficients, drive.rough(system.ports()), firstRow, scale, limit);
    }

    /** The past of a run that has just begun. */
    Past pastOf(double[] start) {
        return new Past(drive.knots(), longestDelayOfAState(), start);
    }

    double longestDelayOfAState() {
        return system.ports().stream()
                .filter(port -> !port.ofInput())
                .mapToDouble(Port::delay)
                .max()
                .orElse(0);
    }

    /** Whether a value of a variable is a number within its limit. */
    boolean allows(int variable, double value) {
        return Math.abs(value) <= limit[variable];
    }
}
