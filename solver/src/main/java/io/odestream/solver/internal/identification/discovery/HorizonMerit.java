package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.PERIODS_AHEAD;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.preparation.mesh.Mesher;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures a solved horizon problem for the {@link Criterion}. */
final class HorizonMerit {
    private HorizonMerit() {}

    /** @param used the readings that it was fitted to, which stand for all */
    static Merit of(Dataset all, Dataset used, HorizonProblem solved, int parameters, boolean exact) {
        boolean thinned = used.isThinned();
        int states = all.run().states().size();
        double[] errors = farErrors(used, thinned ? refilled(solved, all) : solved);
        return new Merit(
                deviance(all, solved),
                IntStream.range(0, states)
                        .mapToDouble(state -> Merit.logError(
                                errors[state], all.survey().profile(state).spread()))
                        .sum(),
                parameters,
                exact && used.isUndisturbed(solved.noise()) ? 0 : states,
                exact ? 0 : states,
                (int) Arrays.stream(solved.terms())
                        .mapToObj(solved.library()::get)
                        .filter(Candidate::isHigherMonomial)
                        .count(),
                thinned);
    }

    private static double deviance(Dataset all, HorizonProblem solved) {
        Sweep sweep = new Sweep(solved.with(solved.noise().asWeights()));
        double excess = sweep.evidence().misfit() + sweep.logDeterminant();
        double deviance = 0;
        double used = 0;
        for (int state = 0; state < all.run().states().size(); state++) {
            double perReading = 1 + 2 * Math.log(solved.noise().sensor()[state]);
            deviance += perReading * all.run().states().get(state).size();
            excess -= perReading * solved.guess().samples(state);
            used += solved.guess().samples(state);
        }
        return deviance + excess * all.samples() / used;
    }

    private static HorizonProblem refilled(HorizonProblem solved, Dataset all) {
        Mesher mesher = new Mesher(solved.library().variables(), all.survey());
        return solved.startingAt(mesher.refilled(solved.guess(), all.run()), solved.coefficients());
    }

    /** Each state's mean squared error in held-out prediction, as far ahead as approximations are compared. */
    private static double[] farErrors(Dataset data, HorizonProblem solved) {
        return Prediction.heldOut(
                        solved, data.reach(solved, PERIODS_AHEAD * data.survey().period()))
                .squaredError();
    }
}
