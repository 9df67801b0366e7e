package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A close look at a horizon that seems off. It is fitted afresh on a finer mesh, without outliers, and in two parts with
 * coefficients of their own, split where that explains it best. So neither the mesh, nor a stray reading, nor one kick to
 * the state, nor a small step in a coefficient can pass for something worse.
 *
 * @param onset where the later part begins
 * @param later that part, solved
 * @param reading the later part's evidence and scores, with the unexplained power of both parts
 * @param tooSoon whether the change is so recent that nothing can be said of the time after it yet
 */
public record Inspection(double onset, HorizonProblem later, HorizonStatistics reading, boolean tooSoon) {

    /** The horizon is cut into so many cells, and a split is tried before each. */
    private static final int CELLS = 8;

    /** About the χ² that the best of a library's terms must gain to be believed. */
    private static final double PRICE_OF_A_TERM = 25;

    /**
     * Inspects some data with a model.
     *
     * @param model gives the terms, noise and starting coefficients; its arrival cost is a weak prior on the coefficients
     * @return null if the model cannot be fitted to these data at all
     */
    public static @Nullable Inspection of(
            Dataset data, HorizonProblem model, int[] usable, double elementLength, Work work) {
        Inspection first = splitBest(model.startingAt(data.mesh(elementLength), model.coefficients()), usable, work);
        if (first == null) {
            return null;
        }
        Dataset cleaner = data.withoutOutliers(first.later);
        int stray = data.samples() - cleaner.samples();
        // Many outliers are not stray readings but the very misfit that is being looked for.
        return stray == 0 || stray > 3 + data.samples() / 200
                ? first
                : splitBest(model.startingAt(cleaner.mesh(elementLength), model.coefficients()), usable, work);
    }

    private static @Nullable Inspection splitBest(HorizonProblem whole, int[] usable, Work work) {
        int cells = Math.min(CELLS, whole.guess().length());
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int split = 0; split < cells; split++) {
            double cost = cost(whole, split, cells, usable, work);
            best = cost < least ? split : best;
            least = Math.min(least, cost);
        }
        if (best < 0) {
            return null;
        }
        // The change is somewhere in the cells on either side of the split, so they are left out.
        Solution later = solve(whole, Math.min(best + 1, cells - 1), cells, cells, work);
        Solution earlier = best < 2 ? later : solve(whole, 0, best - 1, cells, work);
        if (later.failed() || earlier.failed()) {
            return null;
        }
        HorizonStatistics reading = HorizonStatistics.of(later.optimum(), usable);
        HorizonStatistics both =
                best < 2 ? reading : reading.plus(HorizonStatistics.of(earlier.optimum(), whole.terms()));
        double onset =
                whole.guess().element(best * whole.guess().length() / cells).start();
        return new Inspection(
                onset,
                later.optimum(),
                new HorizonStatistics(reading.evidence(), reading.scores(), both.energy(), both.count()),
                best == cells - 1 && best > 0);
    }

    private static double cost(HorizonProblem whole, int split, int cells, int[] usable, Work work) {
        Solution later = solve(whole, split, cells, cells, work);
        if (later.failed()) {
            return Double.POSITIVE_INFINITY;
        }
        Scores scores = HorizonStatistics.of(later.optimum(), usable).scores();
        double newTerm = Math.max(
                0, Arrays.stream(usable).mapToDouble(scores::gain).max().orElse(0) - PRICE_OF_A_TERM);
        // A split frees a state and a set of coefficients, which must pay for themselves.
        double earlier = split == 0
                ? 0
                : solve(whole, 0, split, cells, work).objective()
                        + 2.0 * (whole.terms().length + whole.noise().spread().length);
        return earlier + later.objective() - newTerm;
    }

    private static Solution solve(HorizonProblem whole, int fromCell, int toCell, int cells, Work work) {
        int length = whole.guess().length();
        Solution solution = StructuredSolver.STANDARD.solve(
                whole.slice(fromCell * length / cells, toCell * length / cells).with(whole.arrival()));
        work.countIterations(solution.iterations());
        return solution;
    }
}
