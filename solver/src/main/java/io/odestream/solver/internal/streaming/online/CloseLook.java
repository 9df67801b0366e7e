package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.OnlineThresholds.CLEAR_HORIZONS;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.streaming.monitoring.ChangePoint;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.SensorWatch;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides what a horizon that seems off is: a stuck sensor, a change, or nothing worth an alert. */
record CloseLook(Context context, Tracking tracking, Run held, double now) {
    /** The weight of the prior in a fit that is to speak for itself: just enough to keep every coefficient defined. */
    private static final double FAINT = 1e-4;

    Move decide() {
        return stuckSensor()
                .or(() -> changePoint(estimator().until()).map(this::judge))
                .orElseGet(this::unfit);
    }

    /** Whether the baseline explains the horizon that ends now. */
    boolean findsNothing() {
        return changePoint(now).filter(point -> suspicion(point).isEmpty()).isPresent();
    }

    private Optional<Move> stuckSensor() {
        HorizonProblem problem = estimator().problem(context.plant(), setup().noise());
        SensorWatch blamed = tracking.sensors().blameStillSensors(setup().survey(), held, problem, now);
        return blamed.isStuckAt(now)
                ? Optional.of(tracking.with(blamed)
                        .with(estimator().restarted(problem, now, estimator().past()))
                        .with(tracking.monitor(), estimator().until())
                        .hold(Map.of(), now))
                : Optional.empty();
    }

    private Optional<ChangePoint> changePoint(double end) {
        double start = end - setup().length();
        Run clean = tracking.sensors().clean(setup().survey(), held, start).between(start, end);
        return ChangePoint.find(
                new Dataset(context.plant(), clean, setup().survey()),
                tracking.problem(context.plant())
                        .with(ArrivalCost.of(afterASmallStep().times(FAINT))),
                tracking.scoredTerms(),
                setup().fineElementLength(),
                context.solver(),
                context.work());
    }

    private Move judge(ChangePoint point) {
        return point.tooSoon()
                ? tracking.hold(Map.of(), now)
                : suspicion(point)
                        .map(grounds -> Move.suspect(context, tracking, grounds, point.onset(), now))
                        .orElseGet(() -> adjust(point));
    }

    private Optional<Suspicion> suspicion(ChangePoint point) {
        return tracking.monitor().assess(context.plant(), point.statistics());
    }

    /** Readings that the model cannot be fitted to at all are a mismatch, of unknown strength. */
    private Move unfit() {
        Suspicion grounds = new Suspicion(FalseAlertBudget.alarm(context.plant(), 1), 0, 1, true);
        return Move.suspect(context, tracking, grounds, estimator().until() - setup().stride(), now);
    }

    /** Starts the horizon again at the change point. */
    private Move adjust(ChangePoint point) {
        boolean kicked = tracking.monitor()
                .calibration()
                .agree(estimator().past(), point.statistics().evidence());
        Tracking next = kicked ? restartedAt(point, estimator().past(), tracking.monitor()) : stepped(point);
        Model model =
                ModelAssembly.at(TrackedModel.frozen(tracking, context.plant()), ModelAssembly.state(point.later()));
        return Move.track(Transition.ADJUST, next.publishing(model), List.of(), now);
    }

    private Tracking stepped(ChangePoint point) {
        return restartedAt(point, afterASmallStep(), tracking.monitor().afterSmallChange())
                .settlingUntil(now + CLEAR_HORIZONS * setup().length());
    }

    private Tracking restartedAt(ChangePoint point, Evidence past, Monitor monitor) {
        return tracking.with(estimator().restarted(point.later(), point.onset(), past))
                .with(monitor, Math.max(tracking.readUntil(), point.onset()));
    }

    /** What is still known of the coefficients after a change too small for an alert. */
    private Evidence afterASmallStep() {
        Estimate before = estimator().past().fit();
        Evidence prior = Evidence.none(before.terms(), before.coefficients());
        double share = context.plant().settings().alerting().minChange();
        for (int i = 0; i < before.terms().length; i++) {
            int term = before.terms()[i];
            prior.information()[i][i] = 1 / (Math.pow(share * before.coefficients()[term], 2) + before.variance(term));
        }
        return prior;
    }

    private HorizonEstimator estimator() {
        return tracking.estimator();
    }

    private EstimatorSetup setup() {
        return tracking.setup();
    }
}
