package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.model.Alert;
import java.util.List;

/** Handles a plant's return to a former baseline: what may be one, and what one rung's finding of it means for the other. */
record RecoveryDesk(RungAssignment assignment, IncidentLog incidents) {
    /** Returns the all-clears. The relations start again, unless one is broken that the equations do not speak for. */
    List<Alert> ofEquations(Recovery recovery, double now) {
        assignment.relations().ifWatching(watch -> {
            OpenMismatch broken = watch.mismatch(now);
            if (broken == null
                    || recovery.signals().contains(broken.warning().signals().get(0))) {
                watch.acceptSince(recovery.onset());
                incidents.release(Rung.RELATIONS);
            }
        });
        return enter(Rung.EQUATIONS, recovery, now);
    }

    /** Returns the all-clears. */
    List<Alert> ofRelations(Recovery recovery, double now) {
        return enter(Rung.RELATIONS, recovery, now);
    }

    private List<Alert> enter(Rung rung, Recovery recovery, double now) {
        List<Alert> allClears = incidents.recover(rung, recovery, now);
        forgetUndoneBaselines();
        return allClears;
    }

    void forgetUndoneBaselines() {
        assignment.equations().forgetBaselines(incidents::isUndone);
        assignment.relations().ifWatching(watch -> watch.forgetBaselines(incidents::isUndone));
    }

    /** Whether the equations are examining the signals of a relation's outcome, and see a likeness to a former baseline. */
    boolean equationsMayFindARepair(Alert outcome, double now) {
        EquationTrack equations = assignment.equations();
        OpenMismatch examined = incidents.isExamining(Rung.EQUATIONS) ? equations.mismatch(now) : null;
        return examined != null
                && equations.roster().states().containsAll(outcome.signals())
                && examined.resemblesAFormerBaseline();
    }

    /** A relation's mismatch, which leaves it to equations that have seen it themselves whether it may be a repair. */
    OpenMismatch deferringToEquations(OpenMismatch mismatch) {
        EquationTrack equations = assignment.equations();
        return new OpenMismatch() {
            @Override
            public Severity severity() {
                return mismatch.severity();
            }

            @Override
            public boolean resemblesAFormerBaseline() {
                return (incidents.equationsHaveTheSay()
                                && equations
                                        .roster()
                                        .states()
                                        .contains(warning().signals().get(0)))
                        || mismatch.resemblesAFormerBaseline()
                        || (assignment.trust() == null && equations.mayExplain(warning()));
            }

            @Override
            public Alert warning() {
                return mismatch.warning();
            }
        };
    }
}
