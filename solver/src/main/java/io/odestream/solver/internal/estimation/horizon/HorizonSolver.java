package io.odestream.solver.internal.estimation.horizon;

/** Solves horizon problems. A solve that stalls or breaks down is a result, not an exception. */
public interface HorizonSolver {
    Solution solve(HorizonProblem problem);
}
