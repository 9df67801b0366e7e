package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.horizon.SweepCost;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a search may use.
 *
 * @param incumbent equations of another kind that can be trusted, and that it would have to beat
 */
public record Means(
        Function<Plant, HorizonSolver> solvers, Work work, Search.Goal goal, Budget budget, Optional<Merit> incumbent) {
    /** A fit takes this many steps even past its budget, since the first ones only find the noise levels. */
    private static final int FEWEST_ITERATIONS = 3;

    public Means(Function<Plant, HorizonSolver> solvers, Work work, Search.Goal goal, Budget budget) {
        this(solvers, work, goal, budget, Optional.empty());
    }

    public Means against(Optional<Merit> other) {
        return new Means(solvers, work, goal, budget, other);
    }

    public Means with(Search.Goal other) {
        return new Means(solvers, work, other, budget, incumbent);
    }

    /** With a share of what is left of the budget. */
    public Means share(double share) {
        return new Means(solvers, work, goal, budget.share(share), incumbent);
    }

    public boolean remain() {
        return budget.remains();
    }

    /** Fits a problem, with fewer iterations than asked if the budget ends first. */
    Likelihood fit(NoiseFit levels, HorizonProblem problem, int iterations) {
        double each = 2 * SweepCost.of(problem.library().variables(), problem.guess(), problem.terms().length);
        Likelihood fitted =
                levels.fit(problem, (int) Math.min(iterations, Math.max(FEWEST_ITERATIONS, budget.left() / each)));
        work.countIterations(fitted.iterations());
        return fitted;
    }
}
