package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.FAR_BETTER;
import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_UNEXPLAINED;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.HOPELESS;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.PERIODS_AHEAD;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.POOR;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.selection.Selector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among models that are all approximations. There the likelihood misleads: it keeps every trace of real but
 * tiny physics, and it rewards the next step rather than the long run. So sets of every size are proposed, and the
 * simplest that predicts held-out data about as well as any is taken.
 */
record Parsimony(Dataset data, int[] usable, Means means) {

    /** Prices are multiplied by at least this from one proposal to the next. */
    private static final double PRICE_STEP = 1.6;

    /** The best approximation, given the model that the likelihood prefers. */
    Likelihood choose(Likelihood richest) {
        Parsimony narrowed =
                new Parsimony(data, Kinematics.withoutSkew(data.plant(), richest.optimum(), usable), means);
        PredictionRanking ranking = new PredictionRanking(
                data,
                richest.optimum().guess(),
                data.reach(richest.optimum(), PERIODS_AHEAD * data.survey().period()));
        List<PredictionRanking.Entry> entries = narrowed.thin(ranking, richest);
        PredictionRanking.Entry best =
                entries.stream().reduce(PredictionRanking.Entry::orBetter).orElseThrow();
        if (best.unexplained() > POOR && means.remain()) {
            best = best.orBetter(new LongRunSearch(ranking, narrowed.usable, means)
                    .from(best.fitted().optimum()));
        }
        while (best.unexplained() > HOPELESS
                && ranking.reach() > 2 * data.survey().period()
                && means.remain()) {
            ranking = new PredictionRanking(data, ranking.starts(), ranking.reach() / 3);
            best = entries.stream()
                    .map(PredictionRanking.Entry::fitted)
                    .map(ranking::judge)
                    .reduce(ranking.judge(best.fitted()), PredictionRanking.Entry::orBetter);
        }
        return best.fitted().failed() ? richest : best.fitted();
    }

    /**
     * A disturbed model that passes for exact may have put the plant's real behaviour down to disturbance. Returns a model
     * that predicts far better, or null if the disturbances are what limits prediction.
     */
    @Nullable
    Likelihood challenge(Likelihood incumbent) {
        PredictionRanking ranking = new PredictionRanking(
                data, incumbent.optimum().guess(), PERIODS_AHEAD * data.survey().period());
        PredictionRanking near =
                new PredictionRanking(data, ranking.starts(), data.survey().period());
        boolean stochastic = incumbent.optimum().noise().stochastic();
        if (data.reach(incumbent.optimum(), near.reach()) < near.reach()
                || near.judge(incumbent).unexplained() <= (stochastic ? MOST_UNEXPLAINED : POOR)
                || !means.remain()) {
            return null;
        }
        Likelihood challenger = new LongRunSearch(ranking, usable, means)
                .from(incumbent.optimum())
                .fitted();
        // Bent coefficients can follow a disturbed cycle's wandering phase through a short record.
        return isFarBetter(ranking, challenger, incumbent) && isFarBetter(near, challenger, incumbent)
                ? challenger
                : null;
    }

    private static boolean isFarBetter(PredictionRanking ranking, Likelihood challenger, Likelihood incumbent) {
        PredictionRanking.Entry one = ranking.judge(challenger);
        PredictionRanking.Entry other = ranking.judge(incumbent);
        return one.unexplained() < Math.min(HOPELESS, other.unexplained() / FAR_BETTER) && one.cost() < other.cost();
    }

    /** Raises the prices step by step, and refits each smaller set that they give. */
    private List<PredictionRanking.Entry> thin(PredictionRanking ranking, Likelihood richest) {
        List<PredictionRanking.Entry> entries = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        HorizonProblem current = richest.optimum();
        Evidence evidence = new Sweep(current, TermSets.union(usable, current.terms()))
                .evidence()
                .on(usable);
        int[] terms = TermSets.where(current.terms(), term -> TermSets.contains(usable, term));
        double factor = 1;
        for (int worse = 0; worse < 2; ) {
            Likelihood fitted = means.fit(data.noiseFit(), LikelihoodSearch.proposal(current, evidence, terms), 8);
            PredictionRanking.Entry entry = ranking.judge(fitted);
            worse = entry.cost() <= least + 2 * ranking.independentErrors() ? 0 : worse + 1;
            least = Math.min(least, entry.cost());
            entries.add(entry);
            if (fitted.failed() || data.plant().optional(terms).length <= 1 || !means.remain()) {
                break;
            }
            current = fitted.optimum();
            evidence = new Sweep(current, usable).evidence();
            do {
                factor *= PRICE_STEP;
                terms = new Selector(data.plant(), ranking.prices().times(factor)).select(evidence, current.terms());
            } while (terms.length >= current.terms().length && Double.isFinite(factor));
        }
        return entries;
    }
}
