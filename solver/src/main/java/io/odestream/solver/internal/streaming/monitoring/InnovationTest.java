package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.EXCESS_POWER;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.MUCH_WORSE;

import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.Arrays;
import java.util.Optional;

/**
 * Asks whether a state moves in a way that no coefficients explain, by the power of its innovations.
 *
 * @param exact whether the model left only noise when it was learnt
 */
record InnovationTest(Plant plant, boolean exact, Calibration calibration) implements ChangeTest {

    @Override
    public Optional<Suspicion> assess(HorizonStatistics statistics, int horizons) {
        boolean usualForAnApproximation = !exact && statistics.power() <= MUCH_WORSE * calibration.peak();
        double strength = usualForAnApproximation ? 0 : excess(statistics);
        return strength > FalseAlertBudget.alarm(plant, statistics.energy().length)
                ? Optional.of(new Suspicion(strength, statistics.worstState(), horizons, true))
                : Optional.empty();
    }

    /** The standard deviations by which the power is above the usual; 0 if a quiet horizon can have as much. */
    double excess(HorizonStatistics statistics) {
        double usual = calibration.usualPower();
        return statistics.power() > Math.max(EXCESS_POWER * usual, calibration.peak())
                ? ChiSquare.deviations(statistics.power() * statistics.count() / usual, statistics.count())
                : 0;
    }

    /** The χ² of all states' innovations beyond the usual. */
    double unexplained(HorizonStatistics statistics) {
        return Arrays.stream(statistics.energy())
                .map(energy -> energy / calibration.usualPower() - statistics.count())
                .sum();
    }
}
