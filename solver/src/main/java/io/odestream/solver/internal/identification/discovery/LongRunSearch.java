package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.HOPELESS;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.selection.Selector;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Searches for the model that runs best on its own. Where a model is only an approximation, the likelihood trades the
 * long run for the next step; here the disturbances are held so low that a fit must answer for the ranking's reach.
 */
record LongRunSearch(PredictionRanking ranking, int[] usable, Means means) {
    private static final int MAX_ROUNDS = 10;
    private static final int ITERATIONS = 12;

    /** The errors are not independent, so the evidence is only a guide: sets are proposed at these multiples of the prices. */
    private static final double[] PRICE_FACTORS = {0.125, 0.25, 0.5, 1, 2, 4};

    /** Finds the best linear model, which cannot stray far, and searches on from that or from a model's own terms. */
    PredictionRanking.Entry from(HorizonProblem start) {
        Plant plant = ranking.data().plant();
        int[] linear = TermSets.union(
                plant.required(),
                TermSets.where(
                        usable,
                        term -> plant.library().get(term).degree() <= 1
                                || plant.optional(new int[] {term}).length == 0));
        Set<String> tried = new HashSet<>();
        Evidence evidence = new Sweep(start, TermSets.union(usable, start.terms())).evidence();
        PredictionRanking.Entry plain = descend(enter(start, evidence, linear, tried), linear, tried);
        PredictionRanking.Entry own =
                enter(start, evidence, TermSets.where(start.terms(), term -> TermSets.contains(usable, term)), tried);
        return descend(plain.orBetter(own), usable, tried);
    }

    private PredictionRanking.Entry descend(PredictionRanking.Entry start, int[] candidates, Set<String> tried) {
        PredictionRanking.Entry best = start;
        for (int round = 0; round < MAX_ROUNDS && !best.fitted().failed() && means.remain(); round++) {
            PredictionRanking.Entry before = best;
            HorizonProblem problem = best.fitted().optimum();
            double weight = ranking.independentErrors()
                    * problem.noise().sensor().length
                    / ranking.data().samples();
            Evidence evidence = new Sweep(problem, candidates).evidence().times(weight);
            for (int[] terms : proposals(evidence, problem.terms())) {
                best = means.remain() ? best.orBetter(enter(problem, evidence, terms, tried)) : best;
            }
            // A model that misses most of the movement is not improved by a term more or less.
            if (best.cost() >= before.cost() || (round > 0 && best.unexplained() > 2 * HOPELESS)) {
                break;
            }
        }
        return best;
    }

    private List<int[]> proposals(Evidence evidence, int[] current) {
        Plant plant = ranking.data().plant();
        List<int[]> sets = new ArrayList<>();
        for (double factor : PRICE_FACTORS) {
            sets.add(new Selector(plant, ranking.prices().times(factor)).select(evidence, current));
        }
        Arrays.stream(plant.optional(current))
                .mapToObj(term -> TermSets.without(current, term))
                .sorted(Comparator.comparingDouble(
                        fewer -> evidence.on(fewer).fit(plant.constraints()).chiSquare()))
                .limit(2)
                .forEach(sets::add);
        return sets;
    }

    private PredictionRanking.Entry enter(HorizonProblem problem, Evidence evidence, int[] terms, Set<String> tried) {
        return ranking.judge(
                tried.add(Arrays.toString(terms))
                        ? fit(LikelihoodSearch.proposal(problem, evidence, terms))
                        : new Likelihood(problem, Double.POSITIVE_INFINITY, 0));
    }

    /** Tightens the disturbances in steps, so that the fit stays near the data, then scales the noise to the errors left. */
    private Likelihood fit(HorizonProblem start) {
        double reach = ranking.reach();
        double[] spread = start.noise().spread();
        double[] errors = Arrays.copyOf(spread, start.noise().sensor().length);
        Likelihood fitted = new Likelihood(start, 0, 0);
        for (double memory : new double[] {reach / 100, reach / 10, reach}) {
            fitted = fit(fitted.optimum(), remembering(memory, errors), memory < reach ? 2 : ITERATIONS);
        }
        Trajectory estimate = fitted.optimum().guess();
        double[] left = new double[errors.length];
        Arrays.setAll(
                left,
                state -> Math.max(
                        ranking.data().survey().profile(state).noise(),
                        Math.sqrt(estimate.squaredError(state, spread.length) / estimate.samples(state))));
        return fitted.failed() ? fitted : fit(fitted.optimum(), remembering(reach, left), ITERATIONS);
    }

    private Likelihood fit(HorizonProblem problem, Noise noise, int iterations) {
        return means.fit(NoiseFit.fixed(noise), problem.with(noise), iterations);
    }

    /** A random walk of {@code q} per root time, read with noise σ every Δt, is remembered for {@code σ √Δt / q}. */
    private Noise remembering(double memory, double[] sensor) {
        Dataset data = ranking.data();
        Noise least = data.noiseFit().lowest();
        double[] drift = least.disturbance().clone();
        for (int state = 0; state < sensor.length; state++) {
            int driven = data.plant().variables().driven(state);
            double level =
                    sensor[state] * Math.sqrt(data.survey().profile(state).spacing()) / memory;
            drift[driven] = Math.max(drift[driven], level * least.spread()[driven] / least.spread()[state]);
        }
        return new Noise(sensor, drift, least.spread());
    }
}
