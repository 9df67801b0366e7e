package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.LOAD_ALLOWANCE;

import io.odestream.solver.internal.preparation.knowledge.Plant;

/**
 * Grounds to believe that a plant has changed.
 *
 * @param strength in standard deviations
 * @param state whose equation is most at fault
 * @param horizons how many horizons of data it took to see
 * @param proven false if the baseline's own data could not have shown it, so the plant may always have been this way
 */
public record Suspicion(double strength, int state, int horizons, boolean proven) {

    /** The same of a disturbed plant, where it may be a load unless it is far beyond the threshold. */
    public Suspicion allowingForALoad(Plant plant) {
        return new Suspicion(
                strength, state, horizons, proven && strength >= LOAD_ALLOWANCE * FalseAlertBudget.alarm(plant, 1));
    }
}
