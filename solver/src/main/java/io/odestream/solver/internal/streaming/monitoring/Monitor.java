package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tests horizons against the baseline, each with every {@link ChangeTest}, and learns from the quiet ones how large the
 * statistics run. Sums over several horizons catch what is too slight for one.
 *
 * @param recent the statistics of the last horizons that do not overlap, oldest first
 */
public record Monitor(Baseline baseline, Calibration calibration, List<HorizonStatistics> recent) {

    /** The horizons kept, which is also the length of the thresholder's rolling history. */
    private static final int KEPT = 8;

    public static Monitor of(TextbookFit finding) {
        return new Monitor(Baseline.of(finding), Calibration.of(finding), List.of());
    }

    /** The strongest suspicion that one horizon raises; a proven one comes first. */
    public Optional<Suspicion> assess(Plant plant, HorizonStatistics horizon) {
        return Stream.<ChangeTest>of(innovationTest(plant), driftTest(plant), newTermTest(plant))
                .flatMap(test -> test.assess(horizon, 1).stream())
                .max(Comparator.comparing(Suspicion::proven).thenComparingDouble(Suspicion::strength));
    }

    /** The first suspicion that a horizon raises together with the 1, 3 and 7 before it. */
    public Optional<Suspicion> assessSums(Plant plant, HorizonStatistics newest) {
        HorizonStatistics sum = newest;
        for (int horizons = 2; horizons <= Math.min(recent.size() + 1, KEPT) && baseline.exact(); horizons++) {
            sum = sum.plus(recent.get(recent.size() + 1 - horizons));
            Optional<Suspicion> suspicion =
                    Integer.bitCount(horizons) == 1 ? assessSum(plant, sum, horizons) : Optional.empty();
            if (suspicion.isPresent()) {
                return suspicion;
            }
        }
        return Optional.empty();
    }

    private Optional<Suspicion> assessSum(Plant plant, HorizonStatistics sum, int horizons) {
        return driftTest(plant)
                .assess(sum, horizons)
                .or(() -> newTermTest(plant).assess(sum, horizons));
    }

    /** Compares a horizon with the baseline. Far less doubt makes it intolerable than it takes to raise a suspicion. */
    public Agreement agreement(Plant plant, HorizonStatistics horizon) {
        Optional<Suspicion> suspicion = assess(plant, horizon);
        double misfit = innovationTest(plant).excess(horizon);
        double drift = calibration.disagreement(baseline.evidence(), horizon.evidence());
        double beyondTolerance =
                ChiSquare.deviations(driftTest(plant).beyondTolerance(horizon.evidence()), baseline.terms().length);
        double chiSquare = innovationTest(plant).unexplained(horizon)
                + calibration.scatter(baseline.evidence(), horizon.evidence());
        return new Agreement(
                Math.max(
                        Math.max(misfit, drift),
                        suspicion.map(Suspicion::strength).orElse(0.0)),
                Math.sqrt(Math.max(0, chiSquare)),
                suspicion.filter(Suspicion::proven).isEmpty() && Math.max(misfit, beyondTolerance) < UNEASY);
    }

    public DriftTest driftTest(Plant plant) {
        return new DriftTest(
                plant, baseline, calibration, plant.settings().alerting().minChange());
    }

    public NewTermTest newTermTest(Plant plant) {
        return new NewTermTest(plant, baseline, calibration);
    }

    private InnovationTest innovationTest(Plant plant) {
        return new InnovationTest(plant, baseline.exact(), calibration);
    }

    /** The monitor with a horizon that raised no suspicion. The baseline takes one in only if it and the next agree with it. */
    public Monitor with(HorizonStatistics quiet) {
        List<HorizonStatistics> longer =
                new ArrayList<>(recent.subList(Math.max(0, recent.size() + 1 - KEPT), recent.size()));
        longer.add(quiet);
        if (recent.isEmpty()) {
            return new Monitor(baseline, calibration, longer);
        }
        HorizonStatistics previous = recent.get(recent.size() - 1);
        boolean same = calibration.agree(baseline.evidence(), previous.evidence())
                && calibration.agree(baseline.evidence(), quiet.evidence());
        return new Monitor(
                same ? baseline.absorbing(previous) : baseline.closed(), calibration.with(previous, quiet), longer);
    }

    /** A monitor for the same plant after a false start, keeping the baseline and what was learnt of its noise. */
    public Monitor resumed(TextbookFit finding) {
        return new Monitor(
                baseline.humbledBy(Baseline.of(finding)), calibration.atLeast(Calibration.of(finding)), List.of());
    }

    /** The monitor without the recent horizons, which led to a false start. */
    public Monitor restarted() {
        return new Monitor(baseline, calibration, List.of());
    }

    /** The monitor after a change too small for an alert, which the baseline must not take in. */
    public Monitor afterSmallChange() {
        return new Monitor(baseline.closed(), calibration, List.of());
    }

    /**
     * The monitor whose baseline is the plant as it is now: the newest horizons that agree with each other.
     *
     * @param tracked what stands for them while there are none
     */
    public Monitor rebased(Evidence tracked) {
        Evidence present =
                recent.isEmpty() ? tracked : recent.get(recent.size() - 1).evidence();
        for (int i = recent.size() - 2;
                i >= 0 && calibration.agree(recent.get(i).evidence(), present);
                i--) {
            present = present.plus(recent.get(i).evidence());
        }
        return calibration.agree(baseline.evidence(), present)
                ? this
                : new Monitor(baseline.movedTo(present), calibration, List.of());
    }

    /** An estimate with the standard errors that this asset's history and the bias of its data call for. */
    public Estimate widened(Estimate estimate) {
        Estimate wider = estimate.widened(calibration.scale());
        return wider.withErrorsOfAtLeast(Arrays.stream(wider.terms())
                .mapToDouble(term -> Math.hypot(Math.sqrt(wider.variance(term)), baseline.bias()[term]))
                .toArray());
    }

    /** The coefficient histories. */
    public History history() {
        return new History(recent.stream().map(HorizonStatistics::evidence).toList());
    }
}
