package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Optional;

/**
 * Follows equations beyond the textbook form. The newest horizon is tested often, and taken into the estimate once.
 *
 * @param model as last published
 * @param readUntil where the readings that are in the estimate end
 * @param easyAt the last time at which the tests showed nothing
 * @param restartedAt no test reaches back beyond this, as something happened before it that was not worth an alert
 */
record LawTracking(
        LawMonitor monitor,
        Model model,
        double readUntil,
        double publishedAt,
        double easyAt,
        double restartedAt,
        double dueAt)
        implements LawStage {

    /** Tests in a horizon, at the most. */
    private static final double MOST_TESTS = 16;

    /** The readings that a horizon's tests may go over, which then cost about as much as the solves of the textbook form. */
    private static final double READINGS_TESTED = 6400;

    /** The horizons that are kept, to search them for other terms; a second surprise within as many is no kick. */
    private static final double KEPT = 8;

    private static final String OUTGROWN =
            "This approximation no longer fits the newest readings, and is being learnt again.";

    /** What a test of the newest horizon calls for. */
    private enum Kind {
        /** It has passed. */
        SOUND,
        /** An approximation fails wherever the plant has not been, and cannot tell that from a change. The relations can. */
        OUTGROWN,
        /** Where only sensor noise is left, one kick or a step too small for an alert also fails, so the tests must fail twice. */
        KICKED,
        /** Either the laws were wrong, or the plant has changed. */
        OFF
    }

    static LawTracking begin(LawMonitor monitor, Model model, double now) {
        return new LawTracking(monitor, model, now, now, now, Double.NEGATIVE_INFINITY, now + interval(monitor));
    }

    /** The time between tests. Unlike a solve, a test costs by its readings, so a horizon of many has fewer, down to one a stride. */
    static double interval(LawMonitor monitor) {
        double affordable = READINGS_TESTED * monitor.survey().spacing() / monitor.horizon();
        return monitor.horizon() / Math.max(EstimatorSetup.STRIDES, Math.min(MOST_TESTS, affordable));
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Plant plant = context.plant();
        Inquiry newest = monitor.sound(plant, held, Math.max(now - monitor.horizon(), restartedAt));
        LawMonitor.Surprise surprise = monitor.test(newest);
        return switch (judge(plant, surprise, now)) {
            case SOUND -> passed(plant, surprise, now).follow(plant, held, now);
            case OUTGROWN -> letGo(now);
            case KICKED ->
                Move.of(
                        Transition.ADJUST,
                        new LawTracking(monitor, model, now, now, easyAt, now, due(plant, now)),
                        List.of(),
                        now);
            case OFF ->
                new LawRevision(context, this, held, now)
                        .find(newest)
                        .map(revised -> Move.of(Transition.ADJUST, revised, List.of(), now))
                        .orElseGet(() -> suspect(plant, surprise, now));
        };
    }

    private Kind judge(Plant plant, LawMonitor.Surprise surprise, double now) {
        if (!(surprise.strength() > FalseAlertBudget.alarm(plant, 1))) {
            return Kind.SOUND;
        } else if (!monitor.exact()) {
            return Kind.OUTGROWN;
        }
        return monitor.undisturbed() && now - restartedAt > KEPT * monitor.horizon() ? Kind.KICKED : Kind.OFF;
    }

    private LawTracking passed(Plant plant, LawMonitor.Surprise surprise, double now) {
        boolean easy = surprise.strength() < UNEASY && now - restartedAt > monitor.horizon();
        return new LawTracking(
                monitor, model, readUntil, publishedAt, easy ? now : easyAt, restartedAt, due(plant, now));
    }

    private double due(Plant plant, double now) {
        Double stride = plant.settings().tuning().stride();
        return now + (stride != null ? stride : interval(monitor));
    }

    private Move follow(Plant plant, Run held, double now) {
        if (now - readUntil >= monitor.horizon()) {
            return takeIn(plant, held, now);
        }
        boolean news = plant.settings().tuning().stride() != null
                || now - publishedAt >= monitor.horizon() / EstimatorSetup.STRIDES;
        return news
                ? Move.of(
                        Transition.FOLLOW,
                        new LawTracking(monitor, model, readUntil, now, easyAt, restartedAt, dueAt),
                        List.of(),
                        now)
                : Move.silent(this);
    }

    /** Wear never surprises the estimate, which follows it, so it is named as soon as that has left the baseline. */
    private Move takeIn(Plant plant, Run held, double now) {
        boolean mayHaveStepped = readUntil == restartedAt;
        LawMonitor prior =
                mayHaveStepped ? monitor.loosened(plant.settings().alerting().minChange()) : monitor;
        LawMonitor updated = prior.after(monitor.sound(plant, held, readUntil));
        Model current = updated.model(plant.variables(), model);
        Optional<ModelChange> wear = monitor.exact() ? wear(plant, current) : Optional.empty();
        return Move.of(
                Transition.FOLLOW,
                new LawTracking(
                        wear.isPresent() ? updated.measuringFrom(current) : updated,
                        current,
                        now,
                        now,
                        easyAt,
                        restartedAt,
                        dueAt),
                wear.map(change -> announced(change, readUntil, now)).orElse(List.of()),
                now);
    }

    private Optional<ModelChange> wear(Plant plant, Model current) {
        return Optional.of(ModelChange.between(
                        monitor.baseline(),
                        current,
                        plant.settings().alerting().minChange(),
                        FalseAlertBudget.alarm(plant, 1)))
                .filter(ModelChange::isAChange);
    }

    private Move letGo(double now) {
        return Move.letGo(
                Learning.from(easyAt, false),
                now,
                monitor.horizon(),
                ModelAssembly.restated(model, Status.LEARNING, OUTGROWN));
    }

    private Move suspect(Plant plant, LawMonitor.Surprise surprise, double now) {
        LawExamining next = LawExamining.begin(this, surprise, easyAt, now);
        return Move.of(Transition.SUSPECT, next, List.of(next.warning(plant, now)), now);
    }

    /** The warning and the outcome of a change that is known at once. */
    static List<Alert> announced(ModelChange change, double onset, double now) {
        Alert outcome = change.outcome(now, onset);
        LawMonitor.Surprise surprise = new LawMonitor.Surprise(outcome.signals().get(0), change.evidence());
        return List.of(surprise.warning(change.before(), onset, now), outcome);
    }

    @Override
    public Phase phase() {
        return Phase.TRACKING;
    }

    @Override
    public double keepFrom() {
        return Math.min(readUntil, dueAt - KEPT * monitor.horizon()) - monitor.lead();
    }

    @Override
    public LawTracking testingFrom(double time) {
        return new LawTracking(monitor, model, time, publishedAt, time, time, time + interval(monitor));
    }

    @Override
    public LawTracking rebased() {
        return new LawTracking(monitor.measuringFrom(model), model, readUntil, publishedAt, easyAt, restartedAt, dueAt);
    }
}
