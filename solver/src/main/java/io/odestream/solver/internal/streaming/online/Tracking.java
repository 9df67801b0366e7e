package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.HorizonStatistics;
import io.odestream.solver.internal.streaming.monitoring.Inspection;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.SensorWatch;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a trusted model current, and watches for it to stop explaining the data.
 *
 * @param model as last published
 * @param readUntil where the last horizon that the monitor has recorded ends
 * @param heldUntil until then the estimate is settling after a small change, and the equations from before it are published
 */
record Tracking(
        Tracker tracker,
        SensorWatch sensors,
        Monitor monitor,
        Model model,
        double readUntil,
        double heldUntil,
        double dueAt)
        implements Stage {

    /** From this many standard deviations of disagreement on, the estimate has fallen behind the plant. */
    private static final double LEFT_BEHIND = 4.5;

    /** Starts tracking a finding. */
    static Tracking begin(TextbookFit finding, Monitor monitor, double now) {
        Tracker tracker = Tracker.of(finding);
        // A model that follows a known one may have too few data to stand alone, but it does not have to.
        Model model = finding.converged()
                ? finding.model()
                : Models.restated(
                        finding.model(),
                        Status.CONVERGED,
                        "These equations rest on the earlier ones as well as on the newest data.");

        SensorWatch sensors =
                SensorWatch.from(tracker.until(), finding.data().run().states().size());
        return new Tracking(
                tracker,
                sensors,
                monitor,
                model,
                tracker.until(),
                now,
                now + tracker.setup().stride());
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
        Evidence past = tracker.arrival().past();
        Tracker empty = new Tracker(
                tracker.setup().with(Review.NONE),
                Trajectory.EMPTY,
                past.fit().coefficients(),
                ArrivalCost.of(past),
                time);
        return new Tracking(
                empty,
                new SensorWatch(time, List.of(), sensors.loudness(), false),
                monitor,
                model,
                time,
                heldUntil,
                time + tracker.setup().stride());
    }

    @Override
    public Tracking rebased() {
        return with(tracker, monitor.rebased(tracker.arrival().past()), readUntil);
    }

    /** The tracking of a baseline of this plant, with nothing that has been seen since. */
    Tracking of(Plant plant, Baseline baseline, double time) {
        Tracker.Setup old = tracker.setup();
        Tracker.Setup setup = new Tracker.Setup(
                old.survey(),
                baseline.terms(),
                old.usable(),
                old.noise(),
                old.undisturbed(),
                old.elementLength(),
                old.length(),
                old.stride(),
                Review.NONE);
        Monitor watching = new Monitor(baseline, monitor.calibration(), List.of());
        Estimate estimate = watching.widened(baseline.evidence().fit(plant.constraints()));
        Tracker empty = new Tracker(
                setup, Trajectory.EMPTY, estimate.coefficients(), ArrivalCost.of(baseline.evidence()), time);
        Model equations = Models.of(
                plant.settings(),
                Status.CONVERGED,
                empty.problem(plant, setup.noise()),
                estimate,
                Map.of(),
                model.fit(),
                model.notes());
        return new Tracking(empty, sensors, watching, equations, time, time, time).resumedAt(time);
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Tracking moved = takeIn(context.plant(), held, now);
        if (moved.tracker.horizon().length() == 0 || moved.tracker.horizon().end() <= tracker.until()) {
            return moved.hold(now);
        }
        Solution solution = context.work().count(context.solver().solve(moved.problem(context.plant())));
        Move move = solution.failed() ? null : moved.test(context, solution.optimum(), now);
        if (move == null) {
            return moved.inspect(context, held, now);
        }
        return move.transition() == Transition.FOLLOW
                        && now >= tracker.setup().review().at()
                        && move.next() instanceof Tracking next
                ? next.review(context, held, now)
                : move;
    }

    /** Goes on with better terms if the readings since learning show any. That is no change of the plant, and no alert. */
    private Move review(Context context, Run held, double now) {
        Review due = tracker.setup().review();
        TextbookFit better = due.betterTerms(context, this, held);
        return better == null
                ? with(tracker.with(due.next(tracker.setup(), now)), monitor, readUntil)
                        .publish(Transition.FOLLOW, model, now)
                : Move.track(Transition.ADJUST, begin(better, Monitor.of(better), now), List.of(), now);
    }

    /** Checks the new readings, and moves the horizon over the sound ones. */
    private Tracking takeIn(Plant plant, Run held, double now) {
        Tracker.Setup setup = tracker.setup();
        double end = Math.max(now - setup.lag(), tracker.until());
        SensorWatch watch = sensors.check(setup.survey(), held, end);
        Tracker moved = tracker.advance(
                plant,
                watch.current(setup.noise()),
                watch.clean(setup.survey(), held, tracker.until() - setup.margin()),
                end);
        return new Tracking(moved, watch, monitor, model, readUntil, heldUntil, now + setup.stride());
    }

    HorizonProblem problem(Plant plant) {
        return tracker.problem(plant, sensors.current(tracker.setup().noise()));
    }

    /** Tests a solved horizon; null if it seems off, and needs a close look. */
    private @Nullable Move test(Context context, HorizonProblem solved, double now) {
        Plant plant = context.plant();
        Tracker.Setup setup = tracker.setup();
        boolean whole = tracker.until() - readUntil >= setup.length() - setup.stride() / 2;
        HorizonStatistics reading = HorizonStatistics.of(
                solved, whole && monitor.baseline().exact() ? tracker.candidates() : setup.terms());
        double lag = monitor.disagreement(tracker.arrival().past(), reading.evidence());
        if (!whole && lag > Monitor.UNEASY && monitor.baseline().exact()) {
            reading = HorizonStatistics.of(solved, tracker.candidates());
        }
        if (sensors.unsettled()) {
            return with(tracker.solved(solved), monitor, readUntil)
                    .publish(Transition.HOLD, Models.at(model, Models.state(solved)), now);
        } else if (lag > LEFT_BEHIND || monitor.assess(plant, reading) != null) {
            return null;
        }
        Suspicion wear = whole ? monitor.assessWear(plant, reading) : null;
        if (wear != null) {
            return Move.suspect(context, this, wear, now - wear.horizons() * setup.length(), now);
        }
        Tracking next = whole
                ? with(tracker.solved(solved), monitor.with(reading), tracker.until())
                : with(tracker.solved(solved), monitor, readUntil);
        boolean inDoubt = lag > Monitor.UNEASY || now < heldUntil;
        return next.publish(
                Transition.FOLLOW,
                inDoubt
                        ? Models.at(model, Models.state(solved))
                        : TrackedModel.current(next, plant, solved, reading, whole),
                now);
    }

    /** Takes a close look at a horizon that seems off: it is a stuck sensor, a change, or nothing worth an alert. */
    private Move inspect(Context context, Run held, double now) {
        Plant plant = context.plant();
        Tracker.Setup setup = tracker.setup();
        SensorWatch blamed =
                sensors.blameStillSensors(setup.survey(), held, tracker.problem(plant, setup.noise()), now);
        if (blamed.isStuckAt(now)) {
            Tracker empty = tracker.restarted(
                    tracker.problem(plant, setup.noise()),
                    now,
                    tracker.arrival().past());
            return new Tracking(empty, blamed, monitor, model, tracker.until(), heldUntil, dueAt).hold(now);
        }
        Inspection look = inspection(context, held, tracker.until() - setup.length(), tracker.until());
        if (look == null) {
            return Move.suspect(
                    context,
                    this,
                    new Suspicion(Monitor.threshold(plant, 1), 0, 1, true),
                    tracker.until() - setup.stride(),
                    now);
        } else if (look.tooSoon()) {
            return hold(now);
        }
        Suspicion suspicion = monitor.assess(plant, look.reading());
        return suspicion != null ? Move.suspect(context, this, suspicion, look.onset(), now) : adjust(plant, look, now);
    }

    /** Starts the horizon again after a kick to the state, or after a small step in the coefficients. */
    private Move adjust(Plant plant, Inspection look, double now) {
        boolean stepped =
                monitor.disagreement(tracker.arrival().past(), look.reading().evidence()) > Monitor.UNEASY;
        Tracker restarted = tracker.restarted(
                look.later(),
                look.onset(),
                stepped ? loosePrior(plant) : tracker.arrival().past());
        return new Tracking(
                        restarted,
                        sensors,
                        stepped ? monitor.afterSmallChange() : monitor,
                        model,
                        Math.max(readUntil, look.onset()),
                        stepped ? now + 2 * tracker.setup().length() : heldUntil,
                        dueAt)
                .publish(
                        Transition.ADJUST,
                        Models.at(TrackedModel.frozen(this, plant), Models.state(look.later())),
                        now);
    }

    /** How far one state's readings in a problem are from what the baseline predicts. */
    Alerts.Straying straying(Context context, HorizonProblem problem, int state) {
        return Diagnosis.straying(
                context.plant(), monitor, problem, state, tracker.setup().survey());
    }

    /** Inspects a span of the readings with this model. */
    @Nullable
    Inspection inspection(Context context, Run held, double start, double end) {
        Plant plant = context.plant();
        Tracker.Setup setup = tracker.setup();
        Dataset data =
                new Dataset(plant, sensors.clean(setup.survey(), held, start).between(start, end), setup.survey());
        HorizonProblem problem =
                problem(plant).with(ArrivalCost.of(loosePrior(plant).times(1e-4)));
        return Inspection.of(
                data,
                problem,
                monitor.baseline().exact() ? tracker.candidates() : setup.terms(),
                Math.max(
                        setup.elementLength() / 2,
                        Math.min(setup.elementLength(), setup.survey().spacing())),
                context.work());
    }

    /** What is still known of the coefficients after a change too small for an alert. */
    private Evidence loosePrior(Plant plant) {
        Estimate before = tracker.arrival().past().fit();
        Evidence prior = Evidence.none(before.terms(), before.coefficients());
        double share = Math.max(plant.settings().alerting().minChange(), 0.01);
        for (int i = 0; i < before.terms().length; i++) {
            int term = before.terms()[i];
            prior.information()[i][i] = 1 / (Math.pow(share * before.coefficients()[term], 2) + before.variance(term));
        }
        return prior;
    }

    Tracking with(SensorWatch watch) {
        return new Tracking(tracker, watch, monitor, model, readUntil, heldUntil, dueAt);
    }

    private Tracking with(Tracker moved, Monitor updated, double recorded) {
        return new Tracking(moved, sensors, updated, model, recorded, heldUntil, dueAt);
    }

    private Move publish(Transition transition, Model current, double now) {
        return Move.track(
                transition,
                new Tracking(tracker, sensors, monitor, current, readUntil, heldUntil, dueAt),
                List.of(),
                now);
    }

    /** Publishes the equations as they were, when the newest readings give no state to go with them. */
    private Move hold(double now) {
        return publish(Transition.HOLD, Models.at(model, Map.of()), now);
    }

    @Override
    public double keepFrom() {
        return Math.min(
                tracker.setup().review().from(),
                tracker.until() - tracker.setup().length() - tracker.setup().margin());
    }
}
