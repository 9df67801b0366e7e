package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.SensorWatch;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Map;

/**
 * Keeps a trusted model current, and watches for it to stop explaining the data.
 *
 * @param model as last published
 * @param readUntil where the last horizon that the monitor has recorded ends
 * @param heldUntil until then the estimate is settling after a small change, and the equations from before it are published
 */
record Tracking(
        HorizonEstimator estimator,
        SensorWatch sensors,
        Monitor monitor,
        Model model,
        double readUntil,
        double heldUntil,
        double dueAt)
        implements Stage {

    /** Starts tracking a finding. */
    static Tracking begin(TextbookFit finding, Monitor monitor, double now) {
        HorizonEstimator estimator = HorizonEstimator.of(finding);
        // A model that follows a known one may have too few data to stand alone, but it does not have to.
        Model model = finding.converged()
                ? finding.model()
                : ModelAssembly.restated(
                        finding.model(),
                        Status.CONVERGED,
                        "These equations rest on the earlier ones as well as on the newest data.");
        SensorWatch sensors = SensorWatch.from(
                estimator.until(), finding.data().run().states().size());
        return new Tracking(
                estimator,
                sensors,
                monitor,
                model,
                estimator.until(),
                now,
                now + estimator.setup().stride());
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Tracking moved = takeIn(context.plant(), held, now);
        if (!moved.estimator.reachesBeyond(estimator.until())) {
            return moved.hold(Map.of(), now);
        }
        Solution solution = context.solve(moved.problem(context.plant()));
        return solution.failed()
                ? new CloseLook(context, moved, held, now).decide()
                : moved.act(HorizonCheck.of(context.plant(), moved, solution.optimum()), context, held, now);
    }

    /** Checks the new readings, and moves the horizon over the sound ones. */
    private Tracking takeIn(Plant plant, Run held, double now) {
        double end = Math.max(now - setup().lag(), estimator.until());
        SensorWatch watch = sensors.check(setup().survey(), held, end);
        Run clean = watch.clean(setup().survey(), held, estimator.until() - setup().margin());
        HorizonEstimator moved = estimator.advance(plant, watch.current(setup().noise()), clean, end);
        return new Tracking(moved, watch, monitor, model, readUntil, heldUntil, now + setup().stride());
    }

    private Move act(HorizonCheck check, Context context, Run held, double now) {
        return switch (check.kind()) {
            case SOUND, DOUBTFUL -> setup().review().conduct(context, follow(context.plant(), check, now), held, now);
            case UNSETTLED -> with(estimator.solved(check.solved())).hold(ModelAssembly.state(check.solved()), now);
            case OFF -> new CloseLook(context, this, held, now).decide();
            case CREEPING -> suspectCreep(context, check.creep().orElseThrow(), now);
        };
    }

    /** Takes a horizon for the estimate. While that is in doubt, the equations stay as they were published. */
    private Tracking follow(Plant plant, HorizonCheck check, double now) {
        Tracking solved = with(estimator.solved(check.solved()));
        Tracking next = check.whole() ? solved.with(monitor.with(check.statistics()), estimator.until()) : solved;
        return next.publishing(
                check.kind() == HorizonCheck.Kind.DOUBTFUL || now < heldUntil
                        ? ModelAssembly.at(model, ModelAssembly.state(check.solved()))
                        : TrackedModel.current(next, plant, check));
    }

    private Move suspectCreep(Context context, Suspicion creep, double now) {
        return Move.suspect(context, this, creep, now - creep.horizons() * setup().length(), now);
    }

    /** Publishes the equations as they were, with whatever is known of the state. */
    Move hold(Map<String, Double> state, double now) {
        return Move.track(Transition.HOLD, publishing(ModelAssembly.at(model, state)), List.of(), now);
    }

    @Override
    public Phase phase() {
        return Phase.TRACKING;
    }

    @Override
    public Tracking trusted() {
        return this;
    }

    @Override
    public Tracking resumedAt(double time) {
        return new Tracking(
                estimator.with(Review.NONE).emptiedAt(time),
                sensors.resumedAt(time),
                monitor,
                model,
                time,
                heldUntil,
                time + setup().stride());
    }

    @Override
    public Tracking rebased() {
        return with(monitor.rebased(estimator.past()), readUntil);
    }

    @Override
    public double keepFrom() {
        return Math.min(setup().review().from(), estimator.until() - setup().length() - setup().margin());
    }

    EstimatorSetup setup() {
        return estimator.setup();
    }

    /** The noise levels as the sensors are now. */
    Noise noise() {
        return sensors.current(setup().noise());
    }

    HorizonProblem problem(Plant plant) {
        return estimator.problem(plant, noise());
    }

    /** The model's terms, and the candidates that are worth scoring beside them. */
    int[] scoredTerms() {
        return monitor.baseline().exact() ? estimator.candidates() : setup().terms();
    }

    Tracking with(HorizonEstimator other) {
        return new Tracking(other, sensors, monitor, model, readUntil, heldUntil, dueAt);
    }

    Tracking with(SensorWatch other) {
        return new Tracking(estimator, other, monitor, model, readUntil, heldUntil, dueAt);
    }

    /** With a monitor that has had the readings up to a time. */
    Tracking with(Monitor other, double until) {
        return new Tracking(estimator, sensors, other, model, until, heldUntil, dueAt);
    }

    Tracking publishing(Model other) {
        return new Tracking(estimator, sensors, monitor, other, readUntil, heldUntil, dueAt);
    }

    Tracking settlingUntil(double time) {
        return new Tracking(estimator, sensors, monitor, model, readUntil, time, dueAt);
    }
}
