package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import io.odestream.solver.internal.streaming.monitoring.HorizonStatistics;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import java.util.Optional;

/**
 * What the monitor makes of the horizon that has just been solved.
 *
 * @param whole whether it lies after the last one that the monitor has recorded
 * @param creep what it shows only together with earlier ones
 */
record HorizonCheck(
        Kind kind, HorizonProblem solved, HorizonStatistics statistics, boolean whole, Optional<Suspicion> creep) {

    enum Kind {
        /** It passes every test. */
        SOUND,
        /** It passes, but does not quite agree with the estimate from before it. */
        DOUBTFUL,
        /** A sensor's noise has just jumped, so no test of it can be believed. */
        UNSETTLED,
        /** It fails a test, or the estimate has fallen behind the plant. */
        OFF,
        /** It passes alone, but not together with earlier ones. */
        CREEPING
    }

    static HorizonCheck of(Plant plant, Tracking tracking, HorizonProblem solved) {
        EstimatorSetup setup = tracking.setup();
        Monitor monitor = tracking.monitor();
        boolean whole = setup.spans(tracking.estimator().until() - tracking.readUntil(), 1);
        HorizonStatistics first = HorizonStatistics.of(solved, whole ? tracking.scoredTerms() : setup.terms());
        double lag = monitor.calibration().disagreement(tracking.estimator().past(), first.evidence());
        // Scoring the candidates costs more than the solve, so within a horizon it waits for a doubt.
        HorizonStatistics statistics =
                !whole && lag > UNEASY ? HorizonStatistics.of(solved, tracking.scoredTerms()) : first;
        if (tracking.sensors().unsettled()) {
            return new HorizonCheck(Kind.UNSETTLED, solved, statistics, whole, Optional.empty());
        } else if (lag > FalseAlertBudget.sure(plant)
                || monitor.assess(plant, statistics).isPresent()) {
            return new HorizonCheck(Kind.OFF, solved, statistics, whole, Optional.empty());
        }
        Optional<Suspicion> creep = whole ? monitor.assessSums(plant, statistics) : Optional.empty();
        Kind kind = creep.isPresent() ? Kind.CREEPING : lag > UNEASY ? Kind.DOUBTFUL : Kind.SOUND;
        return new HorizonCheck(kind, solved, statistics, whole, creep);
    }
}
