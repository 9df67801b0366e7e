package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.model.Effort;

/** Counts what solves cost. */
public final class Work {
    private long solves;
    private long searches;
    private long iterations;
    private long failures;

    public void countIterations(int count) {
        iterations += count;
    }

    /** Counts a horizon solve. */
    public Solution count(Solution solution) {
        solves++;
        iterations += solution.iterations();
        failures += solution.failed() ? 1 : 0;
        return solution;
    }

    void countSearch() {
        solves++;
        searches++;
    }

    public Effort effort() {
        return new Effort(solves, searches, iterations, failures);
    }
}
