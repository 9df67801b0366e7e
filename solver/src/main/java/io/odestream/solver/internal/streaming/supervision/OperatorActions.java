package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;

/** Carries out what a user does to an asset: accept, dismiss and resume. */
final class OperatorActions {
    private final SensorLedger faults;
    private final RungAssignment assignment;
    private final IncidentLog incidents;

    /** Whether the next sample is the first after a pause. */
    private boolean resuming;

    private double resumedAt;

    OperatorActions(
            SensorLedger faults, RungAssignment assignment, IncidentLog incidents, boolean resuming, double resumedAt) {
        this.faults = faults;
        this.assignment = assignment;
        this.incidents = incidents;
        this.resuming = resuming;
        this.resumedAt = resumedAt;
    }

    void acceptBaseline(double now) {
        EquationTrack equations = assignment.equations();
        equations.leaveScene();
        OpenMismatch unannounced = incidents.isExamining(Rung.EQUATIONS) ? null : equations.mismatch(now);
        incidents.accept(unannounced == null ? null : unannounced.warning());
        equations.acceptBaseline();
        assignment.relations().ifWatching(RelationWatch::acceptWear);
    }

    void dismiss(int incident) {
        incidents.dismiss(incident);
        faults.dismiss(incident);
        if (incidents.isTolerating()) {
            assignment.relations().ifWatching(RelationWatch::excuseRelapse);
        }
        assignment.sensorsChanged();
    }

    void resume() {
        resuming = true;
    }

    /** Tells the rungs of a pause, if the sample at a time is the first after one. */
    void endPauseAt(double now) {
        if (resuming) {
            resuming = false;
            resumedAt = now;
            assignment.equations().resumeAt(now);
            assignment.relations().ifWatching(watch -> watch.resumeAt(now));
        }
    }

    boolean isResuming() {
        return resuming;
    }

    /** The time of the first sample after the last pause. */
    double resumedAt() {
        return resumedAt;
    }
}
