package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.preparation.knowledge.Plant;

/** Turns the false alerts that a user accepts into the standard deviations that a test must pass. */
public final class FalseAlertBudget {
    /** The budget is stated for so many quiet horizons. */
    private static final double HORIZONS = 10_000;

    /** About as many are made: three at each of four strides, and two on each of three sums of horizons. */
    private static final double TESTS_PER_HORIZON = 20;

    private FalseAlertBudget() {}

    /** The level of a test that runs all the time, and takes the worst of so many statistics. */
    public static double alarm(Plant plant, int statistics) {
        return ChiSquare.deviationsAt(perHorizon(plant) / TESTS_PER_HORIZON / statistics);
    }

    /** The level of a test that is made once a horizon at the most, as in a diagnosis, and so has the budget to itself. */
    public static double sure(Plant plant) {
        return Math.max(UNEASY, ChiSquare.deviationsAt(perHorizon(plant)));
    }

    private static double perHorizon(Plant plant) {
        return plant.settings().alerting().falseAlerts() / HORIZONS;
    }
}
