package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Selector;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the terms with the best marginal likelihood less their prices. Selection on the linearised evidence proposes
 * sets, and a full fit with its own noise levels judges each.
 */
final class LikelihoodSearch {
    /** The search begins with this share of each spread as the jump at every element, so the guess needs no model. */
    private static final double LOOSE = 0.1;

    /** Each round of annealing lets the disturbances fall by up to 25 times; more rounds than this only cycle. */
    private static final int MAX_ROUNDS = 8;

    /** Iterations of a fit that judges a set. */
    private static final int THOROUGH = 20;

    /** A disturbance hides weak terms and its absence exaggerates them, so proposals come from several levels. */
    private static final double[] DISTURBANCE_FACTORS = {1, 0.1, 10};

    /** A generous measure of what a fit can gain over its first sweep. It only spares fits that could not win. */
    private static final double ROOM = 50;

    private final Dataset data;
    private final int[] usable;
    private final NoiseFit noiseFit;
    private final Selector selector;
    private final Means means;

    LikelihoodSearch(Dataset data, int[] usable, Means means) {
        this.data = data;
        this.usable = usable;
        this.means = means;
        noiseFit = data.noiseFit();
        selector = new Selector(data.plant(), Prices.of(data.plant().library(), data.samples()));
    }

    /** From no model to a good one: selects and refits in turn while the disturbances fall to what the data show. */
    Likelihood anneal(Trajectory guess) {
        Plant plant = data.plant();
        Noise limit = noiseFit.highest();
        double[] loose = limit.disturbance().clone();
        Arrays.setAll(
                loose,
                v -> Math.min(loose[v], LOOSE * limit.spread()[v] / Math.sqrt(guess.duration() / guess.length())));
        double[] sensor = limit.sensor().clone();
        Arrays.setAll(
                sensor,
                s -> Math.max(
                        noiseFit.lowest().sensor()[s],
                        Math.min(sensor[s], data.survey().profile(s).noise())));
        HorizonProblem problem = HorizonProblem.of(
                plant.library(),
                new int[0],
                plant.constraints(),
                new Noise(sensor, loose, limit.spread()),
                guess,
                new double[plant.library().size()]);
        Likelihood best = new Likelihood(problem, Double.POSITIVE_INFINITY, 0);
        for (int round = 0; round < MAX_ROUNDS && (round == 0 || means.remain()); round++) {
            Evidence evidence = new Sweep(problem, usable).evidence();
            int[] terms = selector.select(evidence, problem.terms());

            boolean same = round > 0 && Arrays.equals(terms, problem.terms());
            Likelihood fitted = means.fit(noiseFit, proposal(problem, evidence, terms), same ? THOROUGH : 3);
            best = better(best, fitted);
            if (same || fitted.failed()) {
                break;
            }
            problem = fitted.optimum();
        }
        return best.failed() ? means.fit(noiseFit, problem, THOROUGH) : refit(best.optimum());
    }

    /** Tries the sets that the evidence proposes, until none is better. */
    Likelihood improve(Likelihood start) {
        Likelihood best = start;
        Set<String> tried = new HashSet<>(List.of(Arrays.toString(start.terms())));
        for (int level = 0;
                level < DISTURBANCE_FACTORS.length && tried.size() < 2 * MAX_ROUNDS && !best.failed() && means.remain();
                level++) {
            HorizonProblem problem = best.optimum();
            if (level > 0 && isUndisturbed(problem.noise())) {
                break;
            }
            HorizonProblem probe =
                    level == 0 ? problem : problem.with(scaled(problem.noise(), DISTURBANCE_FACTORS[level]));
            Evidence evidence = new Sweep(probe, usable).evidence();
            int[] terms = selector.select(evidence, problem.terms());
            if (tried.add(Arrays.toString(terms))) {
                Likelihood fitted = refit(proposal(problem, evidence, terms));
                if (cost(fitted) < cost(best)) {
                    best = fitted;
                    level = -1;
                }
            }
        }
        return best;
    }

    /** Fits a problem's terms and noise levels, with no disturbances unless they pay a parameter's price. */
    Likelihood refit(HorizonProblem problem) {
        Likelihood free = means.fit(noiseFit, problem, THOROUGH);
        Noise noise = free.optimum().noise();
        if (free.failed() || isUndisturbed(noise)) {
            return free;
        }
        double[] none = noiseFit.lowest().disturbance();
        HorizonProblem exact = free.optimum().with(noise.withDisturbance(none));
        Sweep sweep = new Sweep(exact);
        double deviance = sweep.evidence().fit(exact.constraints()).chiSquare() + sweep.logDeterminant();
        double limit = free.deviance() + data.priceOfAParameter();
        if (!(deviance < limit + refitCouldGain(problem))) {
            return free;
        }
        Likelihood fitted =
                means.fit(new NoiseFit(noiseFit.lowest(), noiseFit.highest().withDisturbance(none)), exact, THOROUGH);
        return fitted.deviance() < limit ? fitted : free;
    }

    /** Without disturbances the sensors take the blame for more, which on few readings changes the deviance much. */
    private double refitCouldGain(HorizonProblem problem) {
        return ROOM + data.samples() / Math.sqrt(problem.guess().length()) / ROOM;
    }

    private Likelihood better(Likelihood one, Likelihood other) {
        return cost(other) < cost(one) ? other : one;
    }

    boolean isUndisturbed(Noise noise) {
        return Arrays.equals(noise.disturbance(), noiseFit.lowest().disturbance());
    }

    double cost(Likelihood fitted) {
        return fitted.deviance()
                + selector.prices().of(fitted.terms())
                + (isUndisturbed(fitted.optimum().noise()) ? 0 : data.priceOfAParameter());
    }

    private Noise scaled(Noise noise, double factor) {
        double[] levels = noise.disturbance().clone();
        Arrays.setAll(
                levels,
                v -> Math.min(
                        noiseFit.highest().disturbance()[v],
                        Math.max(noiseFit.lowest().disturbance()[v], factor * levels[v])));
        return noise.withDisturbance(levels);
    }

    /** The problem with other terms, starting from the coefficients that the evidence gives them. */
    static HorizonProblem proposal(HorizonProblem problem, Evidence evidence, int[] terms) {
        return problem.withTerms(
                terms, evidence.on(terms).fit(problem.constraints()).coefficients());
    }
}
