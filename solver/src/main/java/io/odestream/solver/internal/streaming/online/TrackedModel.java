package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.monitoring.HorizonStatistics;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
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
    static Model current(
            Tracking tracking, Plant plant, HorizonProblem solved, HorizonStatistics reading, boolean whole) {
        Tracker tracker = tracking.tracker();
        Monitor monitor = tracking.monitor();
        Model model = tracking.model();
        Evidence past = tracker.arrival().past();
        Estimate estimate = (tracker.isAtRest() ? past : past.plus(reading.evidence())).fit(plant.constraints());
        if (!tracker.isAtRest()) {
            estimate =
                    new Estimate(estimate.terms(), solved.coefficients(), estimate.covariance(), estimate.chiSquare());
        }
        Survey survey = tracker.setup().survey();
        Map<Integer, Term.Stability> stability = whole && monitor.recent().size() >= History.FEWEST
                ? monitor.history().stability(plant)
                : Models.stability(model, estimate.terms());
        List<Fit> fit = model.fit();
        if (whole) {
            double[] latest = reading.evidence().fit().coefficients();
            stability.replaceAll((term, view) ->
                    tracker.isAtRest() ? view : new Term.Stability(latest[term], view.variation(), view.steady()));
            double[] noise = new double[fit.size()];
            Arrays.setAll(
                    noise,
                    state -> Math.min(
                            solved.noise().sensor()[state],
                            tracking.sensors().loudness()[state]
                                    * survey.profile(state).noise()));
            fit = Prediction.of(solved, survey.period())
                    .fit(
                            plant.variables().states(),
                            survey.profiles().stream()
                                    .mapToDouble(SignalProfile::spread)
                                    .toArray(),
                            noise,
                            null);
        }
        return Models.of(
                plant.settings(), Status.CONVERGED, solved, monitor.widened(estimate), stability, fit, model.notes());
    }

    /** The last good model: the estimate from before the horizon, which no newer data have touched. */
    static Model frozen(Tracking tracking, Plant plant) {
        Tracker tracker = tracking.tracker();
        Model model = tracking.model();
        if (tracker.until() < tracking.heldUntil()) {
            return Models.at(model, Map.of());
        }
        Estimate estimate = tracking.monitor().widened(tracker.arrival().past().fit(plant.constraints()));
        HorizonProblem noState = tracker.problem(plant, tracker.setup().noise()).slice(0, 0);
        return Models.of(
                plant.settings(),
                Status.CONVERGED,
                noState,
                estimate,
                Models.stability(model, estimate.terms()),
                model.fit(),
                model.notes());
    }
}
