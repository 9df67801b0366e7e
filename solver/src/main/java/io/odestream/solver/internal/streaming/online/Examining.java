package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.OnlineThresholds.INCIDENT_HORIZONS;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.streaming.monitoring.SensorWatch;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Optional;

/**
 * Works out what a mismatch was, from the data since its onset alone. It ends when two rounds in a row give the same
 * diagnosis, or when its time is up.
 *
 * @param before tracking as it stood, whose sensor watch goes on
 */
record Examining(Tracking before, Mismatch mismatch, RoundSchedule rounds, double dueAt) implements MismatchStage {

    static final String BEYOND_THE_LIBRARY =
            "The plant has changed, and no set of these terms explains how it behaves now. Look for a new outside influence to add with --inputs, or widen --terms.";

    static final String TOO_LITTLE_MOVEMENT =
            "The plant has changed, and the data since then do not show how. These are the equations from before; new ones are found when it moves again.";

    static Examining begin(Plant plant, Tracking before, Suspicion suspicion, double onset, double now) {
        EstimatorSetup setup = before.setup();
        double from = Math.min(Math.max(onset + setup.stride() / 2, before.keepFrom()), now);
        return new Examining(
                before,
                new Mismatch(suspicion, onset, now, TrackedModel.frozen(before, plant)),
                new RoundSchedule(from, Math.max(from + setup.length(), now + setup.stride()), null, 0, 0),
                now + setup.stride());
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Examining checked = withSensorsChecked(held, now);
        if (!isRoundDue(now)) {
            return Move.examine(checked, now);
        }
        DiagnosisRound.Ruling ruling = new DiagnosisRound(context, checked, held, now).hold();
        Examining after = new Examining(checked.before, mismatch, ruling.rounds(), checked.dueAt);
        return switch (ruling.conclusion()) {
            case OPEN -> Move.examine(after, now);
            case CHANGED ->
                after.adopt(Transition.NAME, context, ruling.diagnosis().orElseThrow(), now);
            case UNCHANGED -> after.clear(context, ruling.diagnosis(), now);
            case BEYOND_THE_LIBRARY -> after.giveUp(context.plant(), held, Status.POOR_FIT, BEYOND_THE_LIBRARY, now);
            case UNINFORMATIVE -> after.giveUp(context.plant(), held, Status.UNINFORMATIVE, TOO_LITTLE_MOVEMENT, now);
        };
    }

    private Examining withSensorsChecked(Run held, double now) {
        EstimatorSetup setup = before.setup();
        SensorWatch watch = before.sensors()
                .check(
                        setup.survey(),
                        held,
                        Math.max(now - setup.lag(), before.sensors().until()));
        return new Examining(before.with(watch), mismatch, rounds, now + setup.stride());
    }

    private boolean isRoundDue(double now) {
        return now >= rounds.at() - before.setup().stride() / 2 || isTimeUp(now);
    }

    /** Whether the next step would come too late to end the incident. */
    boolean isTimeUp(double now) {
        return now + before.setup().stride() >= mismatch.alarm() + INCIDENT_HORIZONS * horizon();
    }

    private Move adopt(Transition transition, Context context, Diagnosis diagnosis, double now) {
        List<Alert> alerts = diagnosis.alerts(context, before.monitor(), mismatch.onset(), mismatch.warned(), now);
        return Move.track(transition, diagnosis.tracking(before.monitor(), now), alerts, now);
    }

    /** Goes on with the fit of the newest data if there is one worth having, and else with the old estimate. */
    private Move clear(Context context, Optional<Diagnosis> refit, double now) {
        return refit.map(diagnosis -> adopt(Transition.CLEAR, context, diagnosis, now))
                .orElseGet(() -> resume(context.plant(), now));
    }

    private Move resume(Plant plant, double now) {
        double until = before.sensors().until();
        Tracking next = new Tracking(
                before.estimator().emptiedAt(until),
                before.sensors(),
                before.monitor().restarted(),
                mismatch.model(),
                until,
                now,
                dueAt);
        List<Alert> alerts = mismatch.warned()
                ? List.of(alerts(plant).allClear(mismatch.onset(), mismatch.model(), now))
                : List.of();
        return Move.track(Transition.CLEAR, next, alerts, now);
    }

    private Move giveUp(Plant plant, Run held, Status status, String advice, double now) {
        List<Alert> alerts = mismatch.warned()
                ? List.of(alerts(plant)
                        .unexplained(
                                mismatch,
                                newestHorizon(plant, held, now),
                                before.setup().survey(),
                                now))
                : List.of();
        Learning next = new Learning(
                rounds.from(),
                dueAt,
                new int[0],
                "",
                0,
                0,
                before.monitor().baseline().exact());
        return Move.giveUp(next, alerts, now, horizon(), ModelAssembly.restated(mismatch.model(), status, advice));
    }

    private HorizonProblem newestHorizon(Plant plant, Run held, double now) {
        Dataset newest = new Dataset(
                plant,
                before.sensors().trusted(held, now - horizon()),
                before.setup().survey());
        return before.problem(plant)
                .startingAt(
                        newest.mesh(before.setup().elementLength()),
                        before.estimator().coefficients());
    }

    private BaselineAlerts alerts(Plant plant) {
        return new BaselineAlerts(plant, before.monitor());
    }

    /** The plant may have been worked on, so the rounds and their time begin again. */
    @Override
    public Examining resumedAt(double time) {
        Tracking resumed = before.resumedAt(time);
        return new Examining(
                resumed,
                new Mismatch(mismatch.suspicion(), mismatch.onset(), time, mismatch.model()),
                new RoundSchedule(time, time + horizon(), null, rounds.held(), 0),
                resumed.dueAt());
    }

    @Override
    public Phase phase() {
        return rounds.held() > 0 ? Phase.RELEARNING : Phase.SUSPECT;
    }

    @Override
    public Tracking trusted() {
        return before;
    }

    @Override
    public double keepFrom() {
        return rounds.from();
    }

    @Override
    public double since() {
        return rounds.from();
    }

    @Override
    public double alarm() {
        return mismatch.alarm();
    }

    @Override
    public boolean isDated() {
        return mismatch.onset() > mismatch.alarm() - horizon();
    }

    @Override
    public Alert warning(Plant plant, double now) {
        return alerts(plant)
                .warning(
                        mismatch,
                        before.problem(plant).slice(0, 0),
                        before.setup().survey(),
                        now);
    }

    double horizon() {
        return before.setup().length();
    }
}
