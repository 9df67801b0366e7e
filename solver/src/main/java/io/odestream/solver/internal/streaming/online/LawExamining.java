package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.hypotheses.Hypotheses;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.FittedLaw;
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
import java.util.stream.Stream;

/**
 * Works out what a mismatch of a law was, from the readings since the alarm alone. The old terms are fitted first, and only
 * if they no longer do are others sought. It ends when two rounds in a row agree, or when its time is up.
 *
 * @param previous what the last round found, in brief; empty if it found nothing
 * @param unexplained the rounds in a row that no model has fitted
 */
record LawExamining(
        LawMonitor monitor,
        Model model,
        LawMonitor.Surprise surprise,
        double onset,
        double alarm,
        String previous,
        int rounds,
        int unexplained,
        double roundAt,
        double dueAt)
        implements LawStage {
    /** An all-clear needs so many horizons of data, and an incident ends within so many. */
    private static final double CLEAR_HORIZONS = 2;

    private static final double MOST_HORIZONS = 10;

    /** Rounds that no model fits before the library is blamed; they span over three horizons, which outlasts an upset. */
    private static final int MOST_UNEXPLAINED = 5;

    /** After a warning a change must pass these standard deviations, and this share of the least that is worth an alert. */
    private static final double SURE = 4;

    private static final double HYSTERESIS = 0.6;

    static LawExamining begin(LawTracking before, LawMonitor.Surprise surprise, double onset, double now) {
        double horizon = before.monitor().horizon();
        return new LawExamining(
                before.monitor(), before.model(), surprise, onset, now, "", 0, 0, now + horizon, now + horizon / 4);
    }

    @Override
    public Phase phase() {
        return rounds > 0 ? Phase.RELEARNING : Phase.SUSPECT;
    }

    @Override
    public double keepFrom() {
        return alarm - monitor.lead();
    }

    /** The plant may have been worked on, so the rounds and their time begin again. */
    @Override
    public LawExamining resumedAt(double time) {
        double seen = time + monitor.lead();
        return new LawExamining(
                monitor,
                model,
                surprise,
                onset,
                seen,
                "",
                rounds,
                0,
                seen + monitor.horizon(),
                seen + monitor.horizon() / 4);
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        if (now < roundAt) {
            return next(previous, rounds, unexplained, roundAt, now);
        }
        Plant plant = context.plant();
        double horizons = (now - alarm) / monitor.horizon();
        Inquiry since = Inquiry.of(Dataset.of(plant, held), alarm);
        boolean holds =
                monitor.test(monitor.sound(plant, held, Math.max(alarm, now - CLEAR_HORIZONS * monitor.horizon())))
                                .strength()
                        < Monitor.UNEASY;
        // That the states stand still is telling too, if the laws say that they should not.
        boolean informative = Advice.whyUninformative(since.data()) == null
                || (!holds && !since.data().survey().moves());
        Optional<Explanation> found = informative ? explain(context, since) : Optional.empty();
        Optional<ModelChange> change = found.map(it -> ModelChange.between(
                        monitor.baseline(),
                        it.model(since),
                        HYSTERESIS * plant.settings().alerting().minChange(),
                        SURE))
                .filter(ModelChange::namesSomething);
        String brief = change.map(ModelChange::brief).orElse("");
        boolean unchanged = change.filter(it -> it.difference().kind() == Alert.Kind.ALL_CLEAR)
                .isPresent();
        int failures = informative && change.isEmpty() && !holds ? unexplained + 1 : 0;
        if (change.isPresent() && brief.equals(previous) && !unchanged) {
            LawTracking next = LawTracking.begin(
                    LawMonitor.of(found.get(), since, change.get().after()),
                    change.get().after(),
                    now);
            return Move.of(Transition.NAME, next, List.of(change.get().outcome(now, onset)), now);
        } else if (holds && (unchanged ? horizons >= CLEAR_HORIZONS && rounds > 0 : horizons >= MOST_HORIZONS)) {
            Alert clear = Alerts.outcome(
                    now, onset, 0, Alerts.Difference.NONE, monitor.baseline().equations(), model.equations(), "");
            return Move.of(Transition.CLEAR, LawTracking.begin(monitor, model, now), List.of(clear), now);
        } else if (horizons >= MOST_HORIZONS || failures >= MOST_UNEXPLAINED) {
            Alert lasting = Alerts.unexplained(
                    now,
                    onset,
                    surprise.strength(),
                    new Alerts.Straying(surprise.state(), Double.NaN, 0),
                    monitor.baseline().equations());
            Model last = informative
                    ? Models.restated(model, Status.POOR_FIT, Examining.BEYOND_THE_LIBRARY)
                    : Models.restated(model, Status.UNINFORMATIVE, Examining.TOO_LITTLE_MOVEMENT);
            return Move.giveUp(Learning.from(alarm, true), List.of(lasting), now, monitor.horizon(), last);
        }
        return next(brief, rounds + 1, failures, now + Math.max(monitor.horizon() / 2, (now - alarm) / 3), now);
    }

    private Optional<Explanation> explain(Context context, Inquiry since) {
        Means means = context.expecting(true).means();
        List<FittedLaw> refitted = monitor.laws().stream()
                .flatMap(old -> Stream.ofNullable(old.belief().law().refit(since, means))
                        .filter(law -> old.isMatchedBy(law, since)))
                .toList();
        if (refitted.size() == monitor.laws().size()) {
            return Optional.of(new Explanation(refitted)).filter(Explanation::converged);
        }
        return Hypotheses.best(since, means).filter(it -> monitor.isMatchedBy(it, since));
    }

    private Move next(String brief, int held, int failures, double round, double now) {
        LawExamining next = new LawExamining(
                monitor, model, surprise, onset, alarm, brief, held, failures, round, now + monitor.horizon() / 4);
        return Move.of(held > 0 ? Transition.EXAMINE : Transition.WAIT, next, List.of(), now);
    }
}
