package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationNews;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import java.util.List;

/** Hears the rungs' warnings and outcomes, enters them in the log, and tells each rung what follows from the other's. */
final class Arbiter {
    private final Intake intake;
    private final SensorLedger faults;
    private final RungAssignment assignment;
    private final EquationTrack equations;
    private final RelationTrack relations;
    private final IncidentLog incidents;
    private final Bulletin bulletin;
    private final RecoveryDesk recoveries;

    Arbiter(Intake intake, SensorLedger faults, RungAssignment assignment, IncidentLog incidents, Bulletin bulletin) {
        this.intake = intake;
        this.faults = faults;
        this.assignment = assignment;
        this.incidents = incidents;
        this.bulletin = bulletin;
        equations = assignment.equations();
        relations = assignment.relations();
        recoveries = new RecoveryDesk(assignment, incidents);
    }

    /** Adds the alerts that are to go out to some events, and returns whether there is a new model. */
    boolean hear(EquationNews news, double now, List<Event> events) {
        if (news.events().isEmpty()) {
            return false;
        }
        assignment.equationsChanged();
        equations.faults().forEach(fault -> faults.report(fault.signal(), fault.fault(), fault.from(), fault.to()));
        boolean accepting = incidents.isAccepting() && incidents.isExamining(Rung.EQUATIONS);
        OpenMismatch mismatch = equations.mismatch(now);
        if (mismatch != null && incidents.isExamining(Rung.EQUATIONS)) {
            events.addAll(incidents.follow(Rung.EQUATIONS, mismatch, now));
        }
        for (Event event : news.events()) {
            if (event instanceof ModelUpdate update) {
                bulletin.post(update);
            } else if (event instanceof Alert alert) {
                events.addAll(
                        alert.kind() == Alert.Kind.MODEL_MISMATCH
                                ? incidents.warn(Rung.EQUATIONS, alert, mismatch, assignment.horizon())
                                : concludeEquations(alert));
            }
        }
        if (news.recovery() != null) {
            events.addAll(recoveries.ofEquations(news.recovery(), now));
        }
        if (accepting && mismatch == null) {
            incidents.release(Rung.EQUATIONS);
            equations.acceptBaseline();
        }
        return true;
    }

    private List<Alert> concludeEquations(Alert outcome) {
        List<Alert> alerts = incidents.conclude(Rung.EQUATIONS, outcome);
        if (AlertWording.confirmsAChange(outcome)) {
            relations.ifWatching(watch -> {
                watch.rememberBefore(outcome);
                watch.acceptSince(outcome.onset());
                incidents.release(Rung.RELATIONS);
            });
        }
        recoveries.forgetUndoneBaselines();
        return alerts;
    }

    /** Adds the alerts that are to go out to some events. */
    void hear(RelationNews news, double now, List<Event> events) {
        if (!news.changed() && !relations.isAlarmed()) {
            return;
        }
        OpenMismatch open = relations.mismatch(now);
        OpenMismatch mismatch = open == null ? null : recoveries.deferringToEquations(open);
        if (mismatch != null && news.alerts().isEmpty() && incidents.isExamining(Rung.RELATIONS)) {
            events.addAll(incidents.follow(Rung.RELATIONS, mismatch, now));
        }
        for (Alert alert : news.alerts()) {
            if (alert.kind() == Alert.Kind.MODEL_MISMATCH) {
                events.addAll(
                        incidents.warn(Rung.RELATIONS, alert, mismatch, RelationWatch.HORIZON * relations.tick()));
                if (equations.takesUp(alert)) {
                    incidents.takeUp(now + assignment.horizon());
                }
            } else {
                concludeRelations(alert, now, events);
            }
        }
        if (news.recovery() != null) {
            events.addAll(recoveries.ofRelations(news.recovery(), now));
            learnEquationsFrom(news.recovery().onset(), now);
        }
        if (incidents.isTolerating()) {
            relations.ifWatching(RelationWatch::excuseRelapse);
        }
    }

    private void concludeRelations(Alert outcome, double now, List<Event> events) {
        boolean lasting = AlertWording.confirmsAChange(outcome);
        if (lasting && hear(equations.explaining(outcome), now, events)) {
            return;
        } else if (lasting && recoveries.equationsMayFindARepair(outcome, now)) {
            incidents.release(Rung.RELATIONS);
            return;
        }
        events.addAll(incidents.conclude(Rung.RELATIONS, deferring(outcome)));
        if (lasting) {
            learnEquationsFrom(outcome.onset(), now);
        } else if (assignment.trust() == null) {
            // Nor are they to be learnt from an upset.
            outcome.signals().forEach(signal -> intake.discard(signal, outcome.onset(), now));
        }
    }

    /** A relation's outcome as it is to be published. It names no term while exact equations may name the right one. */
    private Alert deferring(Alert outcome) {
        return outcome.kind() == Alert.Kind.COEFFICIENT_DRIFT && equations.isNaming()
                ? AlertWording.unnamed(
                        outcome.time(),
                        Alert.Kind.UNEXPLAINED_CHANGE,
                        outcome.onset(),
                        outcome.signals().get(0)
                                + " is still off its relation; the change has lasted, and the data do not yet say which term is behind it.",
                        outcome.evidence(),
                        outcome.signals(),
                        outcome.before())
                : outcome;
    }

    /**
     * Equations that are still being learnt are not to be learnt from before a change. A few readings outlast any time that is
     * forgotten, and a step among them would pass for the plant's own movement.
     */
    private void learnEquationsFrom(double onset, double now) {
        if (assignment.trust() == null) {
            intake.forgetBefore(Math.min(now, onset + (InputCurve.REACH + 1) * relations.tick()));
        }
    }
}
