package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.OnlineThresholds.CLEAR_HORIZONS;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.INCIDENT_HORIZONS;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.UNEXPLAINED_ROUNDS;

import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.List;

/**
 * Works out what a mismatch of a law was, from the readings since the alarm alone. It ends when two rounds in a row agree,
 * or when its time is up.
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
        implements LawStage, MismatchStage {

    static LawExamining begin(LawTracking before, LawMonitor.Surprise surprise, double onset, double now) {
        return new LawExamining(before.monitor(), before.model(), surprise, onset, now, "", 0, 0, now, now)
                .testingFrom(now);
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        if (now < roundAt) {
            return next(previous, rounds, unexplained, roundAt, now);
        }
        LawRound round = LawRound.hold(context, this, held, now);
        return switch (conclude(round, now)) {
            case OPEN ->
                next(
                        round.brief(),
                        rounds + 1,
                        failuresAfter(round),
                        MismatchStage.nextRoundAt(alarm, monitor.horizon(), now),
                        now);
            case CHANGED -> name(round, now);
            case UNCHANGED -> clear(now);
            case BEYOND_THE_LIBRARY -> giveUp(Status.POOR_FIT, Examining.BEYOND_THE_LIBRARY, now);
            case UNINFORMATIVE -> giveUp(Status.UNINFORMATIVE, Examining.TOO_LITTLE_MOVEMENT, now);
        };
    }

    private Conclusion conclude(LawRound round, double now) {
        double horizons = (now - alarm) / monitor.horizon();
        boolean timeIsUp = horizons >= INCIDENT_HORIZONS;
        if (round.findsAChange() && round.brief().equals(previous)) {
            return Conclusion.CHANGED;
        } else if (round.holds() && (timeIsUp || (round.findsNoChange() && horizons >= CLEAR_HORIZONS && rounds > 0))) {
            return Conclusion.UNCHANGED;
        } else if (timeIsUp || failuresAfter(round) > UNEXPLAINED_ROUNDS) {
            return round.informative() ? Conclusion.BEYOND_THE_LIBRARY : Conclusion.UNINFORMATIVE;
        }
        return Conclusion.OPEN;
    }

    private int failuresAfter(LawRound round) {
        return round.isUnexplained() ? unexplained + 1 : 0;
    }

    private Move next(String brief, int held, int failures, double round, double now) {
        LawExamining next =
                new LawExamining(monitor, model, surprise, onset, alarm, brief, held, failures, round, now + stride());
        return Move.of(held > 0 ? Transition.EXAMINE : Transition.WAIT, next, List.of(), now);
    }

    private Move name(LawRound round, double now) {
        ModelChange change = round.change().orElseThrow();
        LawMonitor changed = LawMonitor.of(round.laws().orElseThrow(), round.readings(), change.after());
        return Move.of(
                Transition.NAME,
                LawTracking.begin(changed, change.after(), now),
                List.of(change.outcome(now, onset)),
                now);
    }

    private Move clear(double now) {
        Alert clear = AlertWording.outcome(
                now, onset, 0, AlertWording.Difference.NONE, monitor.baseline().equations(), model.equations(), "");
        return Move.of(Transition.CLEAR, LawTracking.begin(monitor, model, now), List.of(clear), now);
    }

    private Move giveUp(Status status, String advice, double now) {
        Alert lasting = AlertWording.unexplained(
                now,
                onset,
                surprise.strength(),
                surprise.straying(),
                monitor.baseline().equations());
        return Move.giveUp(
                Learning.from(alarm, true),
                List.of(lasting),
                now,
                monitor.horizon(),
                ModelAssembly.restated(model, status, advice));
    }

    /** After a pause the plant may have been worked on, so the rounds and their time begin again. */
    @Override
    public LawExamining testingFrom(double time) {
        return new LawExamining(
                monitor, model, surprise, onset, time, "", rounds, 0, time + monitor.horizon(), time + stride());
    }

    private double stride() {
        return monitor.horizon() / EstimatorSetup.STRIDES;
    }

    @Override
    public Phase phase() {
        return rounds > 0 ? Phase.RELEARNING : Phase.SUSPECT;
    }

    @Override
    public double keepFrom() {
        return alarm - monitor.lead();
    }

    @Override
    public double since() {
        return alarm;
    }

    @Override
    public boolean isDated() {
        return false;
    }

    @Override
    public Alert warning(Plant plant, double now) {
        return surprise.warning(monitor.baseline(), onset, now);
    }
}
