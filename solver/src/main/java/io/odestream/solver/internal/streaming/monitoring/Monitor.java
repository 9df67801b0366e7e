package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tests readings against the baseline in three ways: have coefficients moved by more than is worth an alert, does a new
 * term explain them better, and is there movement that nothing explains. Sums over several horizons catch what is too
 * slight for one.
 *
 * @param recent the readings of the last horizons that do not overlap, oldest first
 */
public record Monitor(Baseline baseline, Calibration calibration, List<HorizonStatistics> recent) {

    /** From this many standard deviations of disagreement on, data are no longer taken to be alike. */
    public static final double UNEASY = 3;

    /** The horizons kept, which is also the length of the thresholder's rolling history. */
    private static final int KEPT = 8;

    /** About how many tests are made in a horizon; the false-alert budget is shared among them. */
    private static final double TESTS_PER_HORIZON = 20;

    /** Changes within the tolerance must fit worse than the best change by this χ², which is three deviations. */
    private static final double BEYOND_TOLERANCE = 9;

    /** The share of the tolerance that confirms a drift after a warning. */
    private static final double HYSTERESIS = 0.6;

    /** A new term is proven if the baseline's data differ on it by this χ². */
    private static final double CONTRADICTED = 12;

    /** A rival is chosen in learning just when chance speaks against the true term, so its replacement needs more proof. */
    private static final double CONTRADICTED_IF_REPLACING = 30;

    /** Noise levels are only estimates, so unexplained power must reach this multiple of the usual as well as significance. */
    private static final double EXCESS_POWER = 1.8;

    /** An approximation misfits unevenly, so its power must reach this multiple of the worst quiet horizon. */
    private static final double EXCESS_PEAK = 4;

    public static Monitor of(TextbookFit finding) {
        return new Monitor(Baseline.of(finding), Calibration.of(finding), List.of());
    }

    /** A monitor for the same plant after a false start, keeping the baseline and what was learnt of its noise. */
    public Monitor resumed(TextbookFit finding) {
        return new Monitor(
                baseline.humbledBy(Baseline.of(finding)), calibration.atLeast(Calibration.of(finding)), List.of());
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
        boolean same = Math.max(
                        disagreement(baseline.evidence(), previous.evidence()),
                        disagreement(baseline.evidence(), quiet.evidence()))
                < UNEASY;
        return new Monitor(
                same ? baseline.absorbing(previous) : baseline.closed(), calibration.with(previous, quiet), longer);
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
        for (int i = recent.size() - 2; i >= 0 && disagreement(recent.get(i).evidence(), present) < UNEASY; i--) {
            present = present.plus(recent.get(i).evidence());
        }
        return disagreement(baseline.evidence(), present) < UNEASY
                ? this
                : new Monitor(baseline.movedTo(present), calibration, List.of());
    }

    /** Compares a reading with the baseline. Far less doubt makes it intolerable than it takes to raise a suspicion. */
    public Agreement agreement(Plant plant, HorizonStatistics reading) {
        Suspicion suspicion = assess(plant, reading);
        double usual = Math.max(1, calibration.power());
        double misfit = reading.power() > Math.max(EXCESS_POWER * usual, calibration.peak())
                ? ChiSquare.deviations(reading.power() * reading.count() / usual, reading.count())
                : 0;
        double excess = beyondTolerance(
                reading.evidence().changeSince(baseline.evidence()),
                plant.settings().alerting().minChange());
        double distance = Math.max(
                Math.max(misfit, disagreement(baseline.evidence(), reading.evidence())),
                suspicion == null ? 0 : suspicion.strength());
        double unexplained = Arrays.stream(reading.energy())
                .map(energy -> energy / usual - reading.count())
                .sum();
        double drift = new History(List.of(baseline.evidence(), reading.evidence())).scatter() / calibration.scale();
        return new Agreement(
                distance,
                Math.sqrt(Math.max(0, unexplained + drift)),
                (suspicion == null || !suspicion.proven())
                        && Math.max(misfit, ChiSquare.deviations(excess, baseline.terms().length)) < UNEASY);
    }

    /** The χ² by which the best change within the tolerance fits worse than the best of all. */
    private double beyondTolerance(Evidence change, double minChange) {
        return (change.fit(baseline.tolerance(minChange)).chiSquare() - change.leastChiSquare()) / calibration.scale();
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

    /** Tests one reading. */
    public @Nullable Suspicion assess(Plant plant, HorizonStatistics reading) {
        return Stream.of(misfit(plant, reading), drift(plant, reading.evidence(), 1), newTerm(plant, reading, 1))
                .filter(Objects::nonNull)
                .max(Comparator.comparing(Suspicion::proven).thenComparingDouble(Suspicion::strength))
                .orElse(null);
    }

    /**
     * A suspicion as it is to be acted on. Where a plant is disturbed, a load that wanders can creep over any
     * threshold, so only a suspicion far beyond it counts as proven before its cause is named.
     */
    public static Suspicion weighed(Plant plant, Suspicion it, boolean disturbed) {
        boolean mayBeALoad = disturbed && it.strength() < 2 * threshold(plant, 1);
        return new Suspicion(it.strength(), it.state(), it.horizons(), it.proven() && !mayBeALoad);
    }

    /** Tests a horizon together with the 1, 3 and 7 before it. */
    public @Nullable Suspicion assessWear(Plant plant, HorizonStatistics newest) {
        HorizonStatistics sum = newest;
        for (int horizons = 2; horizons <= Math.min(recent.size() + 1, KEPT) && baseline.exact(); horizons++) {
            sum = sum.plus(recent.get(recent.size() + 1 - horizons));
            if (Integer.bitCount(horizons) == 1) {
                Suspicion suspicion = drift(plant, sum.evidence(), horizons);
                suspicion = suspicion != null ? suspicion : newTerm(plant, sum, horizons);
                if (suspicion != null) {
                    return suspicion;
                }
            }
        }
        return null;
    }

    /** By how many standard deviations two sets of data disagree on the coefficients (Chow, 1960). */
    public double disagreement(Evidence earlier, Evidence later) {
        return ChiSquare.deviations(
                new History(List.of(earlier, later)).scatter() / calibration.scale(), later.terms().length);
    }

    private @Nullable Suspicion drift(Plant plant, Evidence evidence, int horizons) {
        return drift(plant, evidence, plant.settings().alerting().minChange(), horizons);
    }

    /**
     * Whether coefficients have moved, surely and by more than the tolerance. After a warning the tolerance is a little
     * lower, or wear that has just reached it would be warned of and cleared again and again.
     */
    public @Nullable Suspicion confirmDrift(Plant plant, Evidence evidence, boolean warned) {
        return drift(
                plant,
                evidence,
                (warned ? HYSTERESIS : 1) * plant.settings().alerting().minChange(),
                1);
    }

    private @Nullable Suspicion drift(Plant plant, Evidence evidence, double minChange, int horizons) {
        double strength = disagreement(baseline.evidence(), evidence);
        if (strength < threshold(plant, 1)) {
            return null;
        }
        Evidence change = evidence.changeSince(baseline.evidence());
        if (beyondTolerance(change, minChange) < BEYOND_TOLERANCE) {
            return null;
        }
        Scores pulls = change.scores(new int[0]);
        int worst = Arrays.stream(evidence.terms())
                .boxed()
                .max(Comparator.comparingDouble(pulls::gain))
                .orElseThrow();
        return new Suspicion(strength, plant.library().get(worst).equation(), horizons, true);
    }

    private @Nullable Suspicion newTerm(Plant plant, HorizonStatistics reading, int horizons) {
        Scores scores = reading.scores();
        int best = 0;
        for (int term = 1; term < scores.pull().length; term++) {
            best = scores.gain(term) > scores.gain(best) ? term : best;
        }
        if (!baseline.exact() || scores.pull().length == 0) {
            return null;
        }
        double strength = Math.sqrt(scores.gain(best) / calibration.scale());
        if (strength < threshold(plant, 2 * scores.pull().length)
                || !Baseline.matters(plant, reading.evidence(), best, scores.size(best))) {
            return null;
        }
        return new Suspicion(
                strength, plant.library().get(best).equation(), horizons, isNew(scores, best, /* replacing= */ false));
    }

    /** Whether the baseline's data rule out the coefficient that later data give a term. */
    public boolean isNew(Scores later, int term, boolean replacing) {
        return later.difference(baseline.scores(), term) / calibration.scale()
                > (replacing ? CONTRADICTED_IF_REPLACING : CONTRADICTED);
    }

    private @Nullable Suspicion misfit(Plant plant, HorizonStatistics reading) {
        double usual = Math.max(1, calibration.power());
        double least = baseline.exact()
                ? Math.max(EXCESS_POWER * usual, calibration.peak())
                : EXCESS_PEAK * calibration.peak();
        double strength = ChiSquare.deviations(reading.power() * reading.count() / usual, reading.count());
        return reading.power() > least && strength > threshold(plant, reading.energy().length)
                ? new Suspicion(strength, reading.worstState(), 1, true)
                : null;
    }

    /** The standard deviations that keep so many tests at once within the false-alert budget. */
    public static double threshold(Plant plant, int tests) {
        return ChiSquare.deviationsAt(plant.settings().alerting().falseAlerts() / 10_000 / TESTS_PER_HORIZON / tests);
    }
}
