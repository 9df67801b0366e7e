package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes the models that tracking publishes. */
final class TrackedModel {
    private TrackedModel() {}

    /** The model to publish; its fit and the thresholder's verdicts are renewed with each whole horizon. */
    static Model current(Tracking tracking, Plant plant, HorizonCheck check) {
        Estimate estimate = estimate(tracking.estimator(), plant, check);
        return ModelAssembly.of(
                plant.settings(),
                Status.CONVERGED,
                check.solved(),
                tracking.monitor().widened(estimate),
                check.whole()
                        ? stability(tracking, plant, check)
                        : ModelAssembly.stability(tracking.model(), estimate.terms()),
                check.whole()
                        ? fit(tracking, plant, check.solved())
                        : tracking.model().fit(),
                tracking.model().notes());
    }

    /** A horizon at rest has no say. */
    private static Estimate estimate(HorizonEstimator estimator, Plant plant, HorizonCheck check) {
        if (estimator.isAtRest()) {
            return estimator.past().fit(plant.constraints());
        }
        Estimate all = estimator.past().plus(check.statistics().evidence()).fit(plant.constraints());
        return new Estimate(all.terms(), check.solved().coefficients(), all.covariance(), all.chiSquare());
    }

    private static Map<Integer, Term.Stability> stability(Tracking tracking, Plant plant, HorizonCheck check) {
        Map<Integer, Term.Stability> stability = tracking.monitor().recent().size() >= History.FEWEST
                ? tracking.monitor().history().stability(plant)
                : ModelAssembly.stability(tracking.model(), tracking.setup().terms());
        if (!tracking.estimator().isAtRest()) {
            double[] latest = check.statistics().evidence().fit().coefficients();
            stability.replaceAll((term, view) -> new Term.Stability(latest[term], view.variation(), view.steady()));
        }
        return stability;
    }

    private static List<Fit> fit(Tracking tracking, Plant plant, HorizonProblem solved) {
        Survey survey = tracking.setup().survey();
        double[] spread =
                survey.profiles().stream().mapToDouble(SignalProfile::spread).toArray();
        double[] noise = new double[spread.length];
        Arrays.setAll(
                noise,
                state -> Math.min(
                        solved.noise().sensor()[state], tracking.sensors().noise(survey, state)));
        return Prediction.of(solved, survey.period()).fit(plant.variables().states(), spread, noise, null);
    }

    /** The last good model: the estimate from before the horizon, which no newer data have touched. */
    static Model frozen(Tracking tracking, Plant plant) {
        HorizonEstimator estimator = tracking.estimator();
        Model model = tracking.model();
        if (estimator.until() < tracking.heldUntil()) {
            return ModelAssembly.at(model, Map.of());
        }
        Estimate estimate = tracking.monitor().widened(estimator.past().fit(plant.constraints()));
        HorizonProblem noState =
                estimator.problem(plant, estimator.setup().noise()).slice(0, 0);
        return ModelAssembly.of(
                plant.settings(),
                Status.CONVERGED,
                noState,
                estimate,
                ModelAssembly.stability(model, estimate.terms()),
                model.fit(),
                model.notes());
    }
}
