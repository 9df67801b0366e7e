package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.Inspection;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.SensorWatch;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a mismatch was, from the data since its onset alone, while the last good model stays published. It ends
 * when two rounds in a row give the same diagnosis, or when its time is up.
 *
 * @param before tracking as it stood, whose sensor watch goes on
 * @param keepFrom where the data of the next round begin; it moves on past data that no one model fits
 * @param roundAt when the next round is held
 * @param previous the last round's diagnosis in brief; empty if it had none
 * @param unexplained the rounds in a row, on data from after the alarm, that no model fitted
 */
record Examining(
        Tracking before,
        Incident incident,
        double keepFrom,
        double roundAt,
        Diagnosis.@Nullable Brief previous,
        int rounds,
        int unexplained,
        double dueAt)
        implements Stage {

    static final String BEYOND_THE_LIBRARY =
            "The plant has changed, and no set of these terms explains how it behaves now. Look for a new outside influence to add with --inputs, or widen --terms.";

    static final String TOO_LITTLE_MOVEMENT =
            "The plant has changed, and the data since then do not show how. These are the equations from before; new ones are found when it moves again.";

    /** Rounds that no model fits before the library is blamed; they span about three horizons, which outlasts an upset. */
    private static final int MOST_UNEXPLAINED = 4;

    /** An all-clear needs this many horizons of data, or as many as the mismatch took to see. */
    private static final int CLEAR_HORIZONS = 2;

    /** An incident ends within this many horizons. Doubt between rivals is given up on, and stated, after half of them. */
    private static final int MOST_HORIZONS = 10;

    /** Disturbances of so many times their old variance stand in for a term that the library lacks. */
    private static final double STRONGER_DISTURBANCE = 3;

    /**
     * A mismatch.
     *
     * @param alarm when it was seen
     * @param model the last good one
     */
    record Incident(Suspicion suspicion, double onset, double alarm, Model model) {}

    static Examining begin(Context context, Tracking before, Suspicion suspicion, double onset, double now) {
        Tracker.Setup setup = before.tracker().setup();
        double from = Math.min(Math.max(onset + setup.stride() / 2, before.keepFrom()), now);
        Incident incident = new Incident(suspicion, onset, now, TrackedModel.frozen(before, context.plant()));
        return new Examining(
                before,
                incident,
                from,
                Math.max(from + setup.length(), now + setup.stride()),
                null,
                0,
                0,
                now + setup.stride());
    }

    @Override
    public Phase phase() {
        return rounds > 0 ? Phase.RELEARNING : Phase.SUSPECT;
    }

    @Override
    public Tracking trusted() {
        return before;
    }

    /** The plant may have been worked on, so the rounds and their time begin again. */
    @Override
    public Examining resumedAt(double time) {
        Tracking resumed = before.resumedAt(time);
        return new Examining(
                resumed,
                new Incident(incident.suspicion, incident.onset, time, incident.model),
                time,
                time + horizon(),
                null,
                rounds,
                0,
                resumed.dueAt());
    }

    double horizon() {
        return before.tracker().setup().length();
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Tracker.Setup setup = before.tracker().setup();
        SensorWatch watch = before.sensors()
                .check(
                        setup.survey(),
                        held,
                        Math.max(now - setup.lag(), before.sensors().until()));
        Examining checked = new Examining(
                before.with(watch), incident, keepFrom, roundAt, previous, rounds, unexplained, now + setup.stride());
        boolean last = now + setup.stride() >= incident.alarm + MOST_HORIZONS * horizon();
        if (!last && now < roundAt - setup.stride() / 2) {
            return Move.examine(checked, now);
        }
        Move move = checked.round(context.expecting(before.monitor().baseline().exact()), held, now);
        return last && move.next() instanceof Examining still ? still.timeIsUp(context, held, now) : move;
    }

    private Move round(Context context, Run held, double now) {
        double horizons = (now - keepFrom) / horizon();
        boolean mayClear = horizons >= Math.max(CLEAR_HORIZONS, incident.suspicion.horizons()) - 0.2;
        TextbookFit open = search(context, before.sensors().trusted(held, keepFrom));
        if (open == null) {
            return mayClear && holdsNow(context, held, now)
                    ? resume(context, now)
                    : next(keepFrom, null, unexplained, now);
        }
        Diagnosis diagnosis = diagnose(context, open);
        if (diagnosis == null) {
            return unexplained + 1 >= MOST_UNEXPLAINED
                    ? beyondTheLibrary(context, held, open, now)
                    : next(
                            Math.max(incident.alarm, now - horizon()),
                            null,
                            keepFrom >= incident.alarm ? unexplained + 1 : 0,
                            now);
        }
        Diagnosis.Brief brief = diagnosis.brief();
        boolean clear = brief.kind() == Alert.Kind.ALL_CLEAR;
        boolean ripe =
                clear ? mayClear && !diagnosis.wearing() : !diagnosis.undecided() || horizons >= MOST_HORIZONS / 2.0;
        if (!ripe || previous == null || !previous.agreesWith(brief)) {
            return next(diagnosis.wearing() ? Math.max(keepFrom, now - 2 * horizon()) : keepFrom, brief, 0, now);
        }
        // A plant that only its disturbances have moved says less of itself than the old model knows.
        if (clear && !open.converged()) {
            return resume(context, now);
        }
        List<Alert> alerts =
                diagnosis.alerts(context, before.monitor(), incident.onset, incident.suspicion.proven(), now);
        return Move.track(
                clear ? Transition.CLEAR : Transition.NAME, diagnosis.tracking(before.monitor(), now), alerts, now);
    }

    private @Nullable Diagnosis diagnose(Context context, TextbookFit open) {
        Diagnosis wear = Diagnosis.ofWear(
                context,
                before.monitor(),
                before.sensors().current(before.tracker().setup().noise()),
                open);
        return wear == null && fits(open)
                ? Diagnosis.of(context, before.monitor(), open, incident.suspicion.proven())
                : wear;
    }

    private @Nullable TextbookFit search(Context context, Run run) {
        double[] thinning = before.tracker().setup().survey().thinning();
        try {
            return context.search(run, thinning, before.monitor().baseline().terms());
        } catch (BadInputException oldTermIsSingularNow) {
            return context.search(run, thinning, new int[0]);
        }
    }

    /** Whether a finding explains its data as well as the old model once explained its own. */
    private boolean fits(TextbookFit open) {
        Baseline baseline = before.monitor().baseline();
        Noise old = before.tracker().setup().noise();
        if (old.stochastic() && open.exact()) {
            // What share can be predicted depends on how hard the plant is driven, but the disturbances do not.
            return open.solved().noise().power(old.spread()) < STRONGER_DISTURBANCE * old.power(old.spread());
        }
        boolean muchWorse = open.unexplained() > 0.02 + 4 * baseline.unexplained();
        boolean mayHoldTheUpset = keepFrom < incident.alarm
                && !open.undisturbed()
                && before.tracker().setup().undisturbed();
        return open.model().status() != Status.POOR_FIT
                && (open.exact() || !baseline.exact())
                && !muchWorse
                && !mayHoldTheUpset;
    }

    private boolean holdsNow(Context context, Run held, double now) {
        Inspection look = before.inspection(context, held, now - horizon(), now);
        return look != null && before.monitor().assess(context.plant(), look.reading()) == null;
    }

    private Move timeIsUp(Context context, Run held, double now) {
        return holdsNow(context, held, now)
                ? resume(context, now)
                : giveUp(context, held, Status.UNINFORMATIVE, TOO_LITTLE_MOVEMENT, now);
    }

    private Move resume(Context context, double now) {
        Tracker old = before.tracker();
        List<Alert> clear = incident.suspicion.proven()
                ? List.of(Alerts.outcome(
                        now,
                        incident.onset,
                        0,
                        Alerts.Difference.NONE,
                        Diagnosis.equations(context.plant(), before.monitor()),
                        incident.model.equations(),
                        ""))
                : List.of();
        Evidence past = old.arrival().past();
        Tracker tracker = new Tracker(
                old.setup(),
                Trajectory.EMPTY,
                past.fit().coefficients(),
                ArrivalCost.of(past),
                before.sensors().until());
        return Move.track(
                Transition.CLEAR,
                new Tracking(
                        tracker,
                        before.sensors(),
                        before.monitor().restarted(),
                        incident.model,
                        tracker.until(),
                        now,
                        dueAt),
                clear,
                now);
    }

    private Move beyondTheLibrary(Context context, Run held, TextbookFit open, double now) {
        boolean neverExact = !incident.suspicion.proven() && open.converged();
        return neverExact
                ? Move.track(Transition.CLEAR, Tracking.begin(open, Monitor.of(open), now), List.of(), now)
                : giveUp(context, held, Status.POOR_FIT, BEYOND_THE_LIBRARY, now);
    }

    private Move giveUp(Context context, Run held, Status status, String advice, double now) {
        Suspicion suspicion = incident.suspicion;
        Trajectory newest = new Dataset(
                        context.plant(),
                        before.sensors().trusted(held, now - horizon()),
                        before.tracker().setup().survey())
                .mesh(before.tracker().setup().elementLength());
        HorizonProblem problem = before.problem(context.plant());
        List<Alert> alerts = suspicion.proven()
                ? List.of(Alerts.unexplained(
                        now,
                        incident.onset,
                        suspicion.strength(),
                        before.straying(context, problem.startingAt(newest, problem.coefficients()), suspicion.state()),
                        Diagnosis.equations(context.plant(), before.monitor())))
                : List.of();
        Learning next = new Learning(
                keepFrom,
                dueAt,
                new int[0],
                "",
                0,
                0,
                before.monitor().baseline().exact());
        return Move.giveUp(next, alerts, now, horizon(), Models.restated(incident.model, status, advice));
    }

    private Move next(double from, Diagnosis.@Nullable Brief brief, int failures, double now) {
        double start = Math.max(from, now - (MOST_HORIZONS - 1) * horizon());
        double round = Math.max(start + horizon(), now + Math.max(horizon() / 2, (now - start) / 4));
        return Move.examine(new Examining(before, incident, start, round, brief, rounds + 1, failures, dueAt), now);
    }
}
