package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Work;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * The likeliest time at which a plant changed within a horizon. The horizon is fitted afresh, without outliers, and in two
 * parts with coefficients of their own, split where that explains it best. So neither a stray reading, nor one kick to
 * the state, nor a small step in a coefficient can pass for something worse.
 *
 * @param onset where the later part begins
 * @param later that part, solved
 * @param statistics the later part's evidence and scores, with the unexplained power of both parts
 * @param tooSoon whether the change is so recent that nothing can be said of the time after it yet
 */
public record ChangePoint(double onset, HorizonProblem later, HorizonStatistics statistics, boolean tooSoon) {

    /** The horizon is cut into so many cells, and a split is tried before each. */
    private static final int CELLS = 8;

    /**
     * Finds it in some data; none if the model cannot be fitted to them at all.
     *
     * @param model gives the terms, noise and starting coefficients; its arrival cost is a weak prior on the coefficients
     * @param usable the model's terms, and the candidates that the later part may have gained
     */
    public static Optional<ChangePoint> find(
            Dataset data, HorizonProblem model, int[] usable, double elementLength, HorizonSolver solver, Work work) {
        double priceOfATerm = Math.pow(FalseAlertBudget.alarm(data.plant(), 1), 2);
        Function<Dataset, Optional<ChangePoint>> bestSplit = readings -> new SplitHorizon(
                        model.startingAt(readings.mesh(elementLength), model.coefficients()),
                        usable,
                        priceOfATerm,
                        solver,
                        work)
                .best();
        return bestSplit.apply(data).flatMap(first -> {
            Dataset cleaner = data.withoutOutliers(first.later);
            return cleaner.samples() == data.samples() ? Optional.of(first) : bestSplit.apply(cleaner);
        });
    }

    /** A horizon in cells, to be fitted in two parts. */
    private record SplitHorizon(
            HorizonProblem whole, int[] usable, double priceOfATerm, HorizonSolver solver, Work work) {

        Optional<ChangePoint> best() {
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int split = 0; split < cells(); split++) {
                double cost = cost(split);
                best = cost < least ? split : best;
                least = Math.min(least, cost);
            }
            return best < 0 ? Optional.empty() : at(best);
        }

        /** The change is somewhere in the cells on either side of the split, so they are left out. */
        private Optional<ChangePoint> at(int split) {
            boolean twoParts = split > 1;
            Solution later = solve(Math.min(split + 1, cells() - 1), cells());
            Solution earlier = twoParts ? solve(0, split - 1) : later;
            if (later.failed() || earlier.failed()) {
                return Optional.empty();
            }
            HorizonStatistics since = HorizonStatistics.of(later.optimum(), usable);
            HorizonStatistics both =
                    twoParts ? since.plus(HorizonStatistics.of(earlier.optimum(), whole.terms())) : since;
            return Optional.of(new ChangePoint(
                    whole.guess().element(firstElement(split)).start(),
                    later.optimum(),
                    new HorizonStatistics(since.evidence(), since.scores(), both.energy(), both.count()),
                    split == cells() - 1 && split > 0));
        }

        /** The χ² of both parts, where the later may have one more term if that would raise an alarm. */
        private double cost(int split) {
            Solution later = solve(split, cells());
            if (later.failed()) {
                return Double.POSITIVE_INFINITY;
            }
            Scores scores = HorizonStatistics.of(later.optimum(), usable).scores();
            double newTerm = Arrays.stream(usable)
                    .mapToDouble(term -> scores.gain(term) - priceOfATerm)
                    .reduce(0, Math::max);
            double earlier = split == 0 ? 0 : solve(0, split).objective() + priceOfASplit();
            return earlier + later.objective() - newTerm;
        }

        /** By Akaike's criterion, for the state and the coefficients that it frees. */
        private double priceOfASplit() {
            return 2.0 * (whole.terms().length + whole.noise().spread().length);
        }

        private Solution solve(int fromCell, int toCell) {
            Solution solution = solver.solve(
                    whole.slice(firstElement(fromCell), firstElement(toCell)).with(whole.arrival()));
            work.countIterations(solution.iterations());
            return solution;
        }

        private int cells() {
            return Math.min(CELLS, whole.guess().length());
        }

        private int firstElement(int cell) {
            return cell * whole.guess().length() / cells();
        }
    }
}
