package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.estimation.validation.Whiteness;
import io.odestream.solver.internal.preparation.knowledge.Screening;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.model.Term;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a plant's equations in one run of readings. */
public final class Search {
    /** A finer mesh must gain this much deviance; below it the coefficients move by a fraction of their errors. */
    private static final double FINER_MESH_GAIN = 8;

    /** A mesh that is still too coarse after so many halvings is not what the model lacks. */
    private static final int MOST_HALVINGS = 4;

    /** Outliers and upsets pull the fit toward them and so hide smaller ones, which this many passes uncover. */
    private static final int PASSES = 3;

    /** The thresholder may cost this factor in the squared error of prediction. */
    private static final double AS_WELL = 1.2;

    /** A random disturbance has the same variance at any spacing, within this factor; that of a misfit grows with it. */
    private static final double SAME_DISTURBANCE = 2;

    /** On a mesh this many times coarser than the data ask for, any misfit passes for a random disturbance. */
    private static final double COARSER = 4;

    /** The share of the budget for the simpler tiers together, and for all but the choice of an approximation. */
    private static final double SIMPLER_SHARE = 0.2;

    private static final double LIKELIHOOD_SHARE = 0.7;

    private final int[] usable;
    private final Budget budget;
    private final LikelihoodSearch likelihood;
    private Dataset data;
    private double elementLength;
    private Likelihood best;

    /** The estimate of the likelihood, once {@link #best} is an approximation that may lie further from the readings. */
    private @Nullable Trajectory nearest;

    /** What is wanted when no set of terms fits exactly. */
    public enum Goal {
        /** The best approximation, which costs several times the search before it. */
        BEST,
        /** Only to know that. */
        EXACT
    }

    private Search(Dataset data, Trajectory guess, int[] usable, Budget budget) {
        this.data = data;
        this.usable = usable;
        this.budget = budget;
        elementLength = data.firstElementLength();
        likelihood = new LikelihoodSearch(data, usable, budget);
        best = likelihood.anneal(guess);
    }

    /**
     * The best model of some data, in which at least one state moves; null if nothing in them can be fitted.
     *
     * @param allowed the terms that it may hold, among them the plant's required ones
     * @param operations its {@link Budget}
     */
    public static @Nullable TextbookFit run(
            Dataset data, IntPredicate allowed, Goal goal, HorizonSolver solver, Work work, double operations) {
        work.countSearch();
        Trajectory guess = data.mesh(data.firstElementLength());
        if (guess.length() < 2) {
            return null;
        }
        Budget budget = new Budget(work, operations);
        Tiers tiers =
                Tiers.of(data.plant(), Screening.of(data.plant(), CollocationScheme.STANDARD, guess), guess, budget);
        Search first = climb(data, tiers, allowed, budget);
        if (first == null) {
            return null;
        }
        Search search = first.withoutUpsets();
        search.takeDisturbancesAsReal();
        search = search.withoutCorrelatedNoise();
        boolean exact = search.isExact();
        // Disturbances can stand in for the terms that an unfinished search has not reached.
        boolean cutShort = budget.wasCutShort() && !(exact && search.isUndisturbed());
        exact &= !cutShort;
        budget.allowUpTo(1);
        if (goal == Goal.BEST && !(exact && search.isUndisturbed())) {
            exact &= !search.approximate(exact);
        }
        // Under feedback an input goes with the disturbances, so a fit is biased by any colour in them, seen or not.
        exact &= search.isUndisturbed() || !data.isUnderFeedback();
        search.threshold();
        Solution solution = solver.solve(search.best.optimum());
        return Assessment.of(
                search.data,
                tiers.screening(),
                solution,
                Objects.requireNonNullElse(search.nearest, solution.trajectory()),
                search.elementLength,
                exact,
                cutShort);
    }

    /** Searches ever richer candidates until some explain all or the budget ends, and returns the best search so far. */
    private static @Nullable Search climb(Dataset data, Tiers tiers, IntPredicate allowed, Budget budget) {
        Search best = null;
        for (int[] tier : tiers.climb()) {
            budget.wasCutShort();
            budget.allowUpTo(tier.length == tiers.screening().usable().length ? LIKELIHOOD_SHARE : SIMPLER_SHARE);
            Search search = of(data, TermSets.where(tier, allowed), budget);
            best = best == null || (search != null && search.isBetterThan(best)) ? search : best;
            if (best != null && best.explainsAll()) {
                break;
            }
        }
        budget.allowUpTo(LIKELIHOOD_SHARE);
        return best;
    }

    private boolean isBetterThan(Search other) {
        return explainsAll() || likelihood.cost(best) < likelihood.cost(other.best);
    }

    private void polish() {
        int samples = data.samples();
        refineMesh();
        dropOutliers();
        if ((data.samples() < samples || elementLength < data.firstElementLength()) && budget.remains()) {
            // Terms that made up for a coarse mesh or an outlier are hard to shed one by one, so the search begins
            // again.
            best = likelihood.better(best, likelihood.anneal(best.optimum().guess()));
        }
        best = likelihood.improve(best);
    }

    /** Halves the elements while that explains the data better, as it does where they are too long for the plant. */
    private void refineMesh() {
        while (data.plant().settings().tuning().elements() == null
                && elementLength * (1 << MOST_HALVINGS) > data.firstElementLength()
                && elementLength > 0.75 * data.survey().spacing()
                && 2 * best.optimum().guess().length() <= Dataset.MOST_ELEMENTS
                && budget.covers(4
                        * Budget.ofSweep(
                                data.plant().variables(), best.optimum().guess(), usable.length))) {
            Likelihood finer = refit(data, elementLength / 2);
            if (!(finer.deviance() < best.deviance() - FINER_MESH_GAIN)) {
                return;
            }
            elementLength /= 2;
            best = finer;
        }
    }

    private void dropOutliers() {
        for (int pass = 0; pass < PASSES && budget.remains(); pass++) {
            Dataset cleaner = data.withoutOutliers(best.optimum());
            Likelihood refitted = cleaner.samples() < data.samples() ? refit(cleaner, elementLength) : null;
            if (refitted == null || refitted.failed()) {
                return;
            }
            data = cleaner;
            best = refitted;
        }
    }

    private Likelihood refit(Dataset readings, double length) {
        HorizonProblem solved = best.optimum();
        return likelihood.refit(solved.startingAt(
                readings.mesh(length).following(solved.scheme(), solved.guess()), solved.coefficients()));
    }

    /** The search of the data without their upsets, if that leaves exact equations; otherwise this one. */
    private Search withoutUpsets() {
        Search result = this;
        Search trial = this;
        for (int pass = 0; pass < PASSES && trial != null && !result.explainsAll(); pass++) {
            List<Stretch> upsets = Upsets.in(trial.best.optimum());
            trial = upsets.isEmpty() ? null : again(trial.data.without(upsets));
            result = trial != null && trial.explainsAll() ? trial : result;
        }
        return result;
    }

    /** The search of thinned readings, if that leaves exact equations; otherwise this one. */
    private Search withoutCorrelatedNoise() {
        Search result = this;
        for (Dataset thinner : explainsAll() ? List.<Dataset>of() : Thinning.candidates(data)) {
            Search trial = again(thinner);
            if (trial == null) {
                continue;
            }
            trial.takeDisturbancesAsReal();
            if (trial.best.terms().length <= best.terms().length && trial.explainsAll()) {
                return trial;
            }
            result = result == this && isBetteredBy(trial) ? trial : result;
        }
        return result;
    }

    /** Whether thinned readings show that the disturbances found here were filtered noise, or too quick for this mesh. */
    private boolean isBetteredBy(Search thinned) {
        double[] spread = best.optimum().noise().spread();
        double ratio = thinned.best.optimum().noise().power(spread)
                / best.optimum().noise().power(spread);
        boolean filtered = ratio < 1 / SAME_DISTURBANCE;
        boolean tooQuick = ratio < SAME_DISTURBANCE && thinned.elementLength < COARSER * elementLength && !isExact();
        return (filtered || tooQuick) && thinned.best.terms().length <= best.terms().length && thinned.isExact();
    }

    /** Fits again with the disturbances as the plant's own, and keeps that fit if they then explain all that is left. */
    private void takeDisturbancesAsReal() {
        Likelihood before = best;
        if (!isUndisturbed() && budget.remains()) {
            best = likelihood.improve(likelihood.refit(
                    before.optimum().with(before.optimum().noise().asStochastic())));
            best = !best.failed() && isExact() ? best : before;
        }
    }

    /** A search of some readings; null if nothing in them can be fitted. */
    private static @Nullable Search of(Dataset readings, int[] usable, Budget budget) {
        Trajectory guess = readings.mesh(readings.firstElementLength());
        Search search = guess.length() < 2 ? null : new Search(readings, guess, usable, budget);
        if (search == null || search.best.failed()) {
            return null;
        }
        search.polish();
        return search;
    }

    /** A new search of other readings, if the budget allows one. */
    private @Nullable Search again(Dataset readings) {
        return budget.remains() ? of(readings, usable, budget) : null;
    }

    /** Whether nothing but sensor noise is left. */
    private boolean explainsAll() {
        return isUndisturbed() && isExact();
    }

    /** Whether the data are just what the model and noise would give. */
    private boolean isExact() {
        return Whiteness.holds(best.optimum())
                && !Assessment.history(data, best.optimum()).isScattered();
    }

    private boolean isUndisturbed() {
        return likelihood.isUndisturbed(best.optimum().noise());
    }

    /** Turns to the best approximation, unless the model seems exact and none predicts far better. */
    private boolean approximate(boolean seemsExact) {
        // The finest meshes serve only to follow disturbances, which the long run of an approximation does not.
        double length = Math.max(elementLength, data.firstElementLength() / 2);
        Likelihood coarse = length > elementLength ? refit(data, length) : best;
        Parsimony parsimony = new Parsimony(data, usable, budget);
        Likelihood approximation =
                coarse.failed() ? null : seemsExact ? parsimony.challenge(coarse) : parsimony.choose(coarse);
        if (approximation != null) {
            best = approximation;
            nearest = coarse.optimum().guess();
            elementLength = length;
        }
        return approximation != null;
    }

    /** Drops unsteady terms one by one, unless prediction suffers: damping is small and varies, yet rules the long run. */
    private void threshold() {
        HorizonProblem solved = best.optimum();
        Map<Integer, Term.Stability> stability =
                Assessment.history(data, solved).stability(data.plant());
        for (int term : data.plant().optional(solved.terms())) {
            Term.Stability verdict = stability.get(term);
            if (verdict != null && !verdict.steady() && budget.remains()) {
                HorizonProblem fewer = solved.withTerms(TermSets.without(solved.terms(), term), solved.coefficients());
                Likelihood without = budget.fit(NoiseFit.fixed(solved.noise()), fewer, 10);
                if (!without.failed() && predictsAsWell(without.optimum(), solved)) {
                    best = without;
                    threshold();
                    return;
                }
            }
        }
    }

    private boolean predictsAsWell(HorizonProblem simpler, HorizonProblem richer) {
        budget.countPrediction(simpler);
        budget.countPrediction(richer);
        double reach = data.reach(richer, data.horizon());
        double[] after = Prediction.heldOut(simpler, reach).squaredError();
        double[] before = Prediction.heldOut(richer, reach).squaredError();
        return IntStream.range(0, after.length).allMatch(state -> after[state] <= AS_WELL * before[state]);
    }
}
