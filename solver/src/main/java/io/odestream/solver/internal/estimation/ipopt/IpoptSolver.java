package io.odestream.solver.internal.estimation.ipopt;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.estimation.horizon.DeterminantSlope;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.settings.Settings;

/**
 * Solves a horizon problem with Ipopt (Wächter and Biegler, 2006), and adds to it the plant's bounds on states and its
 * penalty on coefficients. The penalty is part of the objective that it reports.
 */
public final class IpoptSolver implements HorizonSolver {
    /** Ipopt's own default. As the program is scaled, it is about the error of a node in spreads. */
    private static final double TOLERANCE = 1e-8;

    private final Ipopt ipopt;
    private final Settings settings;
    private final double tolerance;

    private IpoptSolver(Ipopt ipopt, Settings settings, double tolerance) {
        this.ipopt = ipopt;
        this.settings = settings;
        this.tolerance = tolerance;
    }

    /**
     * A solver for the problems of one plant. The first call loads JNA and the library.
     *
     * @throws io.odestream.solver.data.BadInputException if Ipopt is not installed
     */
    public static IpoptSolver of(Plant plant) {
        return new IpoptSolver(Ipopt.installed(), plant.settings(), TOLERANCE);
    }

    /** The same solver with another value of Ipopt's option {@code tol}. */
    public IpoptSolver withTolerance(double other) {
        return new IpoptSolver(ipopt, settings, other);
    }

    @Override
    public Solution solve(HorizonProblem problem) {
        if (!problem.noise().stochastic()) {
            return minimise(problem);
        }
        // The slope of the determinant needs a fitted trajectory and its covariance, which only the sweep gives.
        HorizonProblem near = StructuredSolver.STANDARD.solve(problem).optimum();
        Evidence slope =
                new DeterminantSlope(near, near.terms()).between(0, near.guess().length());
        Solution solution =
                minimise(near.with(near.arrival().withPast(near.arrival().past().plus(slope))));
        return new Solution(
                solution.optimum().with(problem.arrival()),
                solution.objective(),
                solution.iterations(),
                solution.termination());
    }

    private Solution minimise(HorizonProblem problem) {
        Pause.offer();
        Program program = new Program(problem, settings);
        Ipopt.LastIterate result = ipopt.minimise(program, tolerance);
        double objective = program.cost().unscaled(result.point());
        if (result.termination() == Solution.Termination.FAILED || !Double.isFinite(objective)) {
            return new Solution(problem, Double.POSITIVE_INFINITY, result.iterations(), Solution.Termination.FAILED);
        }
        return new Solution(
                program.unknowns().problemAt(result.point()), objective, result.iterations(), result.termination());
    }
}
