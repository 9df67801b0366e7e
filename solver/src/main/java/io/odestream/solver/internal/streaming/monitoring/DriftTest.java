package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.HYSTERESIS;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.settings.Range;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Asks whether coefficients have moved: surely, by the test of Chow (1960), and by more than is worth an alert.
 *
 * @param minChange the share of its size by which a coefficient may move unremarked
 */
public record DriftTest(Plant plant, Baseline baseline, Calibration calibration, double minChange)
        implements ChangeTest {

    /** The test that confirms a drift once it has been warned of. */
    public DriftTest afterAWarning() {
        return new DriftTest(plant, baseline, calibration, HYSTERESIS * minChange);
    }

    @Override
    public Optional<Suspicion> assess(HorizonStatistics statistics, int horizons) {
        return assess(statistics.evidence(), horizons);
    }

    /** The same, of evidence on the baseline's terms. */
    public Optional<Suspicion> assess(Evidence evidence, int horizons) {
        double strength = calibration.disagreement(baseline.evidence(), evidence);
        return strength < FalseAlertBudget.alarm(plant, 1) || beyondTolerance(evidence) < UNEASY * UNEASY
                ? Optional.empty()
                : Optional.of(new Suspicion(strength, worstEquation(evidence), horizons, true));
    }

    /** The χ² by which the best change within the tolerance fits worse than the best of all. */
    double beyondTolerance(Evidence evidence) {
        Evidence change = evidence.changeSince(baseline.evidence());
        return (change.fit(tolerance()).chiSquare() - change.leastChiSquare()) / calibration.scale();
    }

    /** The changes of each coefficient that are not worth an alert. An approximation's may also scatter as they used to. */
    public Constraints tolerance() {
        double[] coefficients = baseline.evidence().fit().coefficients();
        double scatters = FalseAlertBudget.sure(plant);
        Map<Integer, Range> bounds = new HashMap<>();
        for (int term : baseline.terms()) {
            double slack = Math.max(minChange * Math.abs(coefficients[term]), scatters * baseline.scatter()[term]);
            bounds.put(term, new Range(-slack, slack));
        }
        return new Constraints(bounds, List.of());
    }

    private int worstEquation(Evidence evidence) {
        Scores moves = evidence.changeSince(baseline.evidence()).scores(new int[0]);
        int worst = Arrays.stream(evidence.terms())
                .boxed()
                .max(Comparator.comparingDouble(moves::gain))
                .orElseThrow();
        return plant.library().get(worst).equation();
    }
}
