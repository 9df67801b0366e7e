package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.Term;
import java.util.Map;
import java.util.stream.IntStream;

/** The paper's thresholder: it drops the terms whose coefficients vary too much between horizons. */
final class VariationThreshold {
    /** It may cost this factor in the squared error of prediction. */
    private static final double AS_WELL = 1.2;

    private VariationThreshold() {}

    /** Drops unsteady terms one by one, unless prediction suffers: damping is small and varies, yet rules the long run. */
    static CandidateModel apply(CandidateModel model, Means means) {
        HorizonProblem solved = model.solved();
        Plant plant = model.data().plant();
        Map<Integer, Term.Stability> stability =
                Assessment.history(model.data(), solved).stability(plant);
        for (int term : plant.optional(solved.terms())) {
            Term.Stability verdict = stability.get(term);
            if (verdict != null && !verdict.steady() && means.remain()) {
                HorizonProblem fewer = solved.withTerms(TermSets.without(solved.terms(), term), solved.coefficients());
                Likelihood without = means.fit(NoiseFit.fixed(solved.noise()), fewer, 10);
                if (!without.failed() && predictsAsWell(model.data(), without.optimum(), solved)) {
                    return apply(model.with(without), means);
                }
            }
        }
        return model;
    }

    private static boolean predictsAsWell(Dataset data, HorizonProblem simpler, HorizonProblem richer) {
        double reach = data.reach(richer, data.horizon());
        double[] after = Prediction.heldOut(simpler, reach).squaredError();
        double[] before = Prediction.heldOut(richer, reach).squaredError();
        return IntStream.range(0, after.length).allMatch(state -> after[state] <= AS_WELL * before[state]);
    }
}
