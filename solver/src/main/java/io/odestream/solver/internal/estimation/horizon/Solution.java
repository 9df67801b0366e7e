package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Trajectory;

/**
 * Where a solver ended.
 *
 * @param optimum the problem, with the result as its starting point
 * @param objective the value of the cost there
 */
public record Solution(HorizonProblem optimum, double objective, int iterations, Termination termination) {

    /** Why a solver stopped. */
    public enum Termination {
        CONVERGED,
        /** The iterations ran out; the result is usable but not the optimum. */
        STALLED,
        /** The numbers overflowed or no step could be found; the result is the starting point. */
        FAILED
    }

    public Trajectory trajectory() {
        return optimum.guess();
    }

    public double[] coefficients() {
        return optimum.coefficients();
    }

    public boolean failed() {
        return termination == Termination.FAILED;
    }
}
