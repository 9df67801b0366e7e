package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Budget;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What every stage of the life cycle works with.
 *
 * @param stated the baseline of the settings, unless other behaviour has been accepted since
 */
record Context(
        Plant plant,
        HorizonSolver solver,
        Function<Plant, HorizonSolver> solvers,
        Work work,
        Search.Goal goal,
        @Nullable Model stated) {
    static Context of(Plant plant, Function<Plant, HorizonSolver> solvers, Work work) {
        return new Context(
                plant,
                solvers.apply(plant),
                solvers,
                work,
                Search.Goal.BEST,
                plant.settings().alerting().baseline());
    }

    Context withoutStated() {
        return new Context(plant, solver, solvers, work, goal, null);
    }

    /** The context for a plant that is known to have had exact equations, or not. */
    Context expecting(boolean exact) {
        return new Context(plant, solver, solvers, work, exact ? Search.Goal.EXACT : Search.Goal.BEST, stated);
    }

    Solution solve(HorizonProblem problem) {
        return work.count(solver.solve(problem));
    }

    Means means() {
        return new Means(solvers, work, goal, Budget.of(Budget.STREAM));
    }

    /** A model of just these terms for a finding's data: the finding itself if it has them. */
    @Nullable
    TextbookFit refit(TextbookFit finding, int[] terms) {
        return Arrays.equals(finding.terms(), terms)
                ? finding
                : fit(finding.data().run(), finding.data().survey(), terms);
    }

    @Nullable
    TextbookFit fit(Run run, Survey survey, int[] terms) {
        return Search.run(
                new Dataset(plant.requiring(terms), run, survey), term -> TermSets.contains(terms, term), means());
    }

    /** The best model of some readings, thinned as stated, that holds the given terms; null if they support none. */
    @Nullable
    TextbookFit search(Run run, double[] thinning, int[] required) {
        return search(run, thinning, required, means());
    }

    @Nullable
    TextbookFit search(Run run, double[] thinning, int[] required, Means means) {
        Dataset data = Dataset.ofThinned(plant.requiring(required), run, thinning);
        return Advice.whyUninformative(data) == null ? Search.run(data, term -> true, means) : null;
    }
}
