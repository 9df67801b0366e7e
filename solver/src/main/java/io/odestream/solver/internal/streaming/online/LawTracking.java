package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.hypotheses.Hypotheses;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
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
    /** Tests in a horizon, each of which costs far less than a solve; and models that are published in one. */
    private static final double TESTS = 16;

    private static final double UPDATES = 4;

    /** The horizons that are kept, to search them for other terms; a second surprise within as many is no kick. */
    private static final double KEPT = 8;

    private static final String OUTGROWN =
            "This approximation no longer fits the newest readings, and is being learnt again.";

    static LawTracking begin(LawMonitor monitor, Model model, double now) {
        return new LawTracking(
                monitor, model, now, now, now, Double.NEGATIVE_INFINITY, now + monitor.horizon() / TESTS);
    }

    @Override
    public Phase phase() {
        return Phase.TRACKING;
    }

    @Override
    public double keepFrom() {
        return Math.min(readUntil, dueAt - KEPT * monitor.horizon()) - monitor.lead();
    }

    /** What reaches the states within the laws' lead entered the plant unseen. */
    @Override
    public LawTracking resumedAt(double time) {
        double seen = time + monitor.lead();
        return new LawTracking(monitor, model, seen, publishedAt, time, seen, seen + monitor.horizon() / TESTS);
    }

    @Override
    public LawTracking rebased() {
        return new LawTracking(monitor.measuringFrom(model), model, readUntil, publishedAt, easyAt, restartedAt, dueAt);
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Plant plant = context.plant();
        Double stride = plant.settings().tuning().stride();
        double due = now + (stride != null ? stride : monitor.horizon() / TESTS);
        Inquiry newest = monitor.sound(plant, held, Math.max(now - monitor.horizon(), restartedAt));
        LawMonitor.Surprise surprise = monitor.test(newest);
        if (surprise.strength() > Monitor.threshold(plant, 1)) {
            return monitor.exact() ? surprised(context, held, newest, surprise, due, now) : letGo(now);
        }
        double easy = surprise.strength() < Monitor.UNEASY && now - restartedAt > monitor.horizon() ? now : easyAt;
        if (now - readUntil >= monitor.horizon()) {
            LawMonitor before = readUntil == restartedAt
                    ? monitor.loosened(plant.settings().alerting().minChange())
                    : monitor;
            return takeIn(plant, before.after(monitor.sound(plant, held, readUntil)), easy, due, now);
        }
        boolean news = stride != null || now - publishedAt >= monitor.horizon() / UPDATES;
        LawTracking next = new LawTracking(monitor, model, readUntil, news ? now : publishedAt, easy, restartedAt, due);
        return news ? Move.of(Transition.FOLLOW, next, List.of(), now) : Move.silent(next);
    }

    /**
     * Where only sensor noise is left, one kick or a step too small for an alert also fails the tests, so they start again
     * and must fail twice. And where the plant has never been, a law may need a term that it had no way to show.
     */
    private Move surprised(
            Context context, Run held, Inquiry newest, LawMonitor.Surprise surprise, double due, double now) {
        if (monitor.undisturbed() && now - restartedAt > KEPT * monitor.horizon()) {

            return Move.of(
                    Transition.ADJUST, new LawTracking(monitor, model, now, now, easyAt, now, due), List.of(), now);
        }
        boolean newGround = !monitor.ground().holds(newest.data().run());
        return overAll(context, held, now)
                .filter(it -> newGround || isRespeltBy(it.model))
                .map(it -> Move.of(Transition.ADJUST, it, List.of(), now))
                .orElseGet(() -> Move.of(
                        Transition.SUSPECT,
                        LawExamining.begin(this, surprise, easyAt, now),
                        List.of(warning(now, easyAt, surprise, monitor.baseline())),
                        now));
    }

    /** On old ground more terms could only bend to a change, but as many others may be right, as a dead time for a lag. */
    private boolean isRespeltBy(Model other) {
        return !LawLearning.forms(other).equals(LawLearning.forms(model))
                && ModelChange.terms(other) <= ModelChange.terms(model);
    }

    /** An approximation fails wherever the plant has not been, and cannot tell that from a change. The relations can. */
    private Move letGo(double now) {
        return Move.letGo(
                Learning.from(easyAt, false),
                now,
                monitor.horizon(),
                Models.restated(model, Status.LEARNING, OUTGROWN));
    }

    /** The tracking of other terms, if they explain the old readings and the new together. */
    private Optional<LawTracking> overAll(Context context, Run held, double now) {
        Inquiry all = Inquiry.of(Dataset.of(context.plant(), held), Double.NEGATIVE_INFINITY);
        return Optional.of(all)
                .filter(it -> Advice.whyUninformative(it.data()) == null)
                .flatMap(it -> Hypotheses.best(it, context.expecting(true).means()))
                .filter(found -> monitor.isMatchedBy(found, all))
                .map(found -> begin(LawMonitor.of(found, all, found.model(all)), found.model(all), now))
                .filter(it -> it.monitor
                                .test(it.monitor.sound(context.plant(), held, easyAt - monitor.horizon() / UPDATES))
                                .strength()
                        < Monitor.UNEASY);
    }

    /** Wear never surprises the estimate, which follows it, so it is named as soon as that has left the baseline. */
    private Move takeIn(Plant plant, LawMonitor moved, double easy, double due, double now) {
        Model current = moved.model(plant.variables(), model);
        ModelChange wear = ModelChange.between(
                monitor.baseline(), current, plant.settings().alerting().minChange(), Monitor.threshold(plant, 1));
        boolean worn = monitor.exact() && wear.difference().kind() != Alert.Kind.ALL_CLEAR;
        return Move.of(
                Transition.FOLLOW,
                new LawTracking(worn ? moved.measuringFrom(current) : moved, current, now, now, easy, restartedAt, due),
                worn ? announced(wear, readUntil, now) : List.of(),
                now);
    }

    /** The warning and the outcome of a change that is known at once. */
    static List<Alert> announced(ModelChange change, double onset, double now) {
        Alert outcome = change.outcome(now, onset);
        return List.of(
                warning(
                        now,
                        onset,
                        new LawMonitor.Surprise(outcome.signals().get(0), change.evidence()),
                        change.before()),
                outcome);
    }

    private static Alert warning(double now, double onset, LawMonitor.Surprise surprise, Model baseline) {
        return Alerts.mismatch(
                now,
                onset,
                surprise.strength(),
                new Alerts.Straying(surprise.state(), Double.NaN, 0),
                baseline.equations());
    }
}
