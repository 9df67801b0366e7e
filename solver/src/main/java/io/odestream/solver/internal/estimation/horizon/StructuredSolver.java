package io.odestream.solver.internal.estimation.horizon;

/**
 * The built-in solver: Gauss-Newton steps whose cost is linear in the number of elements.
 *
 * @param tolerance it has converged when no node moves further than this many spreads
 */
public record StructuredSolver(double tolerance, int maxIterations) implements HorizonSolver {

    /** What is left after a step of this size is of the order of its square, far below any sensor's noise. */
    public static final StructuredSolver STANDARD = new StructuredSolver(2e-3, 25);

    @Override
    public Solution solve(HorizonProblem problem) {
        GaussNewton method = new GaussNewton(problem);
        int iterations = 0;
        while (iterations < maxIterations && method.distance() > tolerance && method.step()) {
            iterations++;
        }
        if (!Double.isFinite(method.objective())) {
            return new Solution(problem, Double.POSITIVE_INFINITY, iterations, Solution.Termination.FAILED);
        }
        Solution.Termination end =
                method.distance() > tolerance ? Solution.Termination.STALLED : Solution.Termination.CONVERGED;
        return new Solution(method.problem(), method.objective(), iterations, end);
    }
}
