package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.List;

/**
 * How much larger than in theory the test statistics run on this asset when nothing changes. No plant is quite its
 * model, so thresholds are scaled by these.
 *
 * @param inflation of χ² values about coefficients
 * @param power of the innovations, on average
 * @param peak the highest power of any quiet horizon
 * @param horizons that these rest on
 */
public record Calibration(double inflation, double power, double peak, int horizons) {

    /** The averages cover about this many horizons. */
    private static final int MEMORY = 200;

    /** The peak fades over about this many, since it is there to cover what is rare. */
    private static final double PEAK_MEMORY = 2000;

    /** Theory counts as this many horizons of an exact model. */
    private static final int PRIOR_HORIZONS = 8;

    static Calibration of(TextbookFit finding) {
        HorizonProblem solved = finding.solved();
        int parts = finding.history().horizons().size();
        double[] powers = new double[parts];
        Arrays.setAll(
                powers,
                part -> HorizonStatistics.of(solved.part(part, parts), solved.terms())
                        .power());
        return new Calibration(
                finding.inflation(),
                Math.max(1, Statistics.mean(powers)),
                Arrays.stream(powers).max().orElse(1),
                finding.exact() ? PRIOR_HORIZONS : parts);
    }

    /** Learns from two quiet horizons in a row, whose difference holds the noise but not any slow wear. */
    Calibration with(HorizonStatistics earlier, HorizonStatistics later) {
        int freedom = Math.max(later.evidence().terms().length, 1);
        double difference = new History(List.of(earlier.evidence(), later.evidence())).scatter() / freedom;
        double weight = 1.0 / Math.min(horizons + 1, MEMORY);
        return new Calibration(
                inflation + weight * (difference - inflation),
                power + weight * (later.power() - power),
                Math.max(peak * (1 - 1 / PEAK_MEMORY), later.power()),
                Math.min(horizons + 1, MEMORY));
    }

    Calibration atLeast(Calibration other) {
        return new Calibration(
                Math.max(inflation, other.inflation),
                Math.max(power, other.power),
                Math.max(peak, other.peak),
                horizons);
    }

    /** The factor by which to divide a χ² value. */
    public double scale() {
        return Math.max(1, inflation);
    }

    /** The power of the innovations in a quiet horizon. */
    double usualPower() {
        return Math.max(1, power);
    }

    /** The χ² that is gained when two sets of data have coefficients of their own. */
    double scatter(Evidence earlier, Evidence later) {
        return new History(List.of(earlier, later)).scatter() / scale();
    }

    /** By how many standard deviations two sets of data disagree on the coefficients (Chow, 1960). */
    public double disagreement(Evidence earlier, Evidence later) {
        return ChiSquare.deviations(scatter(earlier, later), later.terms().length);
    }

    /** Whether chance explains how far they disagree. */
    public boolean agree(Evidence earlier, Evidence later) {
        return disagreement(earlier, later) < UNEASY;
    }
}
