package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.selection.Selector;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.identification.criterion.Criterion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among models that are all approximations. There the likelihood misleads: it keeps every trace of real but
 * tiny physics, and it rewards the next step rather than the long run. So sets of every size are proposed, and the
 * simplest that predicts held-out data about as well as any is taken.
 */
record Parsimony(Dataset data, int[] usable, Means means) {

    /** Predictions run this many periods, long enough for damping and offsets to tell. */
    static final double PERIODS_AHEAD = 10;

    /** Above this share of the variance left unpredicted, a fit of the long run itself is tried too. */
    private static final double POOR = 0.01;

    /** Above this share no model predicts so far, as with chaos, and the contest is held again over a shorter reach. */
    static final double HOPELESS = 0.3;

    /** Chance goes this many standard deviations out once in ten thousand tests. */
    private static final double REFUTED = 3.7;

    /** Prices are multiplied by at least this from one proposal to the next. */
    private static final double PRICE_STEP = 1.6;

    /** The best approximation, given the model that the likelihood prefers. */
    Likelihood choose(Likelihood richest) {
        Parsimony narrowed =
                new Parsimony(data, Kinematics.withoutSkew(data.plant(), richest.optimum(), usable), means);
        Contest contest = new Contest(
                data,
                richest.optimum().guess(),
                data.reach(richest.optimum(), PERIODS_AHEAD * data.survey().period()));
        List<Contest.Entry> entries = narrowed.thin(contest, richest);
        Contest.Entry best = entries.stream().reduce(Contest.Entry::orBetter).orElseThrow();
        if (best.unexplained() > POOR && means.remain()) {
            best = best.orBetter(new LongRunSearch(contest, narrowed.usable, means)
                    .from(best.fitted().optimum()));
        }
        while (best.unexplained() > HOPELESS
                && contest.reach() > 2 * data.survey().period()
                && means.remain()) {
            contest = new Contest(data, contest.starts(), contest.reach() / 3);
            best = entries.stream()
                    .map(Contest.Entry::fitted)
                    .map(contest::judge)
                    .reduce(contest.judge(best.fitted()), Contest.Entry::orBetter);
        }
        return best.fitted().failed() ? richest : best.fitted();
    }

    /**
     * A disturbed model that passes for exact may have put the plant's real behaviour down to disturbance. Returns a model
     * that predicts far better, or null if the disturbances are what limits prediction.
     */
    @Nullable
    Likelihood challenge(Likelihood incumbent) {
        Contest contest = new Contest(
                data, incumbent.optimum().guess(), PERIODS_AHEAD * data.survey().period());
        Contest near = new Contest(data, contest.starts(), data.survey().period());
        boolean stochastic = incumbent.optimum().noise().stochastic();
        if (data.reach(incumbent.optimum(), near.reach()) < near.reach()
                || near.judge(incumbent).unexplained() <= (stochastic ? TextbookFit.MOSTLY_PREDICTED : POOR)
                || !means.remain()) {
            return null;
        }
        Likelihood challenger = new LongRunSearch(contest, usable, means)
                .from(incumbent.optimum())
                .fitted();
        // Bent coefficients can follow a disturbed cycle's wandering phase through a short record.
        return isFarBetter(contest, challenger, incumbent)
                        && isFarBetter(near, challenger, incumbent)
                        && !(stochastic && isRefuted(challenger.optimum(), incumbent.optimum()))
                ? challenger
                : null;
    }

    /** Where the disturbances are real the likelihood holds, and a challenger's coefficients must be ones that it allows. */
    private boolean isRefuted(HorizonProblem challenger, HorizonProblem incumbent) {
        Evidence evidence = new Sweep(incumbent, TermSets.union(incumbent.terms(), challenger.terms())).evidence();
        return ChiSquare.deviations(
                        evidence.chiSquare(challenger.coefficients()) - evidence.leastChiSquare(),
                        evidence.terms().length)
                > REFUTED;
    }

    private static boolean isFarBetter(Contest contest, Likelihood challenger, Likelihood incumbent) {
        Contest.Entry one = contest.judge(challenger);
        Contest.Entry other = contest.judge(incumbent);
        return one.unexplained() < Math.min(HOPELESS, other.unexplained() / Criterion.FAR_BETTER)
                && one.cost() < other.cost();
    }

    /** Raises the prices step by step, and refits each smaller set that they give. */
    private List<Contest.Entry> thin(Contest contest, Likelihood richest) {
        List<Contest.Entry> entries = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        HorizonProblem current = richest.optimum();
        Evidence evidence = new Sweep(current, TermSets.union(usable, current.terms()))
                .evidence()
                .on(usable);
        int[] terms = TermSets.where(current.terms(), term -> TermSets.contains(usable, term));
        double factor = 1;
        for (int worse = 0; worse < 2; ) {
            Likelihood fitted = means.fit(data.noiseFit(), LikelihoodSearch.proposal(current, evidence, terms), 8);
            Contest.Entry entry = contest.judge(fitted);
            worse = entry.cost() <= least + 2 * contest.independentErrors() ? 0 : worse + 1;
            least = Math.min(least, entry.cost());
            entries.add(entry);
            if (fitted.failed() || data.plant().optional(terms).length <= 1 || !means.remain()) {
                break;
            }
            current = fitted.optimum();
            evidence = new Sweep(current, usable).evidence();
            do {
                factor *= PRICE_STEP;
                terms = new Selector(data.plant(), contest.prices().times(factor)).select(evidence, current.terms());
            } while (terms.length >= current.terms().length && Double.isFinite(factor));
        }
        return entries;
    }
}
