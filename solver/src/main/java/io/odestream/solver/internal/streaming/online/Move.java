package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of the life cycle. A stage decides which to make; these methods are all that can be made, and say what each
 * publishes.
 *
 * @param update null if there is nothing new to publish
 * @param setAside the states that are to be inputs from now on
 */
record Move(
        Transition transition,
        Stage next,
        List<Alert> alerts,
        @Nullable ModelUpdate update,
        List<String> setAside) {
    Move {
        if (next.phase() != transition.to) {
            throw new IllegalStateException(transition + " cannot lead to " + next.phase());
        }
    }

    private static Move of(
            Transition transition, Stage next, List<Alert> alerts, double now, double horizon, Model model) {
        return new Move(transition, next, alerts, new ModelUpdate(now, transition.to, horizon, model), List.of());
    }

    /** Any move into a stage of laws. */
    static Move of(Transition transition, LawStage next, List<Alert> alerts, double now) {
        return of(transition, next, alerts, now, next.monitor().horizon(), next.model());
    }

    /** A test of laws that shows nothing. */
    static Move silent(LawTracking next) {
        return new Move(Transition.FOLLOW, next, List.of(), null, List.of());
    }

    static Move keepLearning(Learning next, double now, double horizon, Model provisional) {
        return of(Transition.KEEP_LEARNING, next, List.of(), now, horizon, provisional);
    }

    static Move setAside(Move learning, List<String> states) {
        return new Move(Transition.SET_ASIDE, learning.next, List.of(), learning.update, states);
    }

    /** Tracks from here on: {@code FOLLOW}, {@code HOLD}, {@code ADJUST}, or with alerts {@code CONVERGE}, {@code NAME} or {@code CLEAR}. */
    static Move track(Transition transition, Tracking next, List<Alert> alerts, double now) {
        return of(transition, next, alerts, now, next.setup().length(), next.model());
    }

    /** Raises the early warning, unless it is in doubt whether the plant has changed at all. */
    static Move suspect(Context context, Tracking before, Suspicion grounds, double onset, double now) {
        EstimatorSetup setup = before.setup();
        Plant plant = context.plant();
        Examining next = Examining.begin(
                plant, before, setup.undisturbed() ? grounds : grounds.allowingForALoad(plant), onset, now);
        List<Alert> warning = next.mismatch().warned()
                ? List.of(new BaselineAlerts(plant, before.monitor())
                        .warning(next.mismatch(), before.problem(plant), setup.survey(), now))
                : List.of();
        return of(
                Transition.SUSPECT,
                next,
                warning,
                now,
                setup.length(),
                next.mismatch().model());
    }

    static Move examine(Examining next, double now) {
        Transition transition = next.phase() == Phase.SUSPECT ? Transition.WAIT : Transition.EXAMINE;
        return of(
                transition,
                next,
                List.of(),
                now,
                next.horizon(),
                next.mismatch().model());
    }

    static Move letGo(Learning next, double now, double horizon, Model last) {
        return of(Transition.LET_GO, next, List.of(), now, horizon, last);
    }

    static Move giveUp(Learning next, List<Alert> alerts, double now, double horizon, Model last) {
        return of(Transition.GIVE_UP, next, alerts, now, horizon, last);
    }

    List<Event> events() {
        return Stream.<Event>concat(alerts.stream(), Stream.ofNullable(update)).toList();
    }
}
