package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.DriftTest;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.internal.streaming.monitoring.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Explains new data by the baseline's own terms, with coefficients that move steadily. */
final class WearFit {
    /** The share of short data that stands for the plant as it is now: enough to fit, and without their oldest part. */
    private static final double NEWEST_SHARE = 2.0 / 3;

    private WearFit() {}

    /**
     * How far the coefficients have come by the newest horizon; none if there is no such trend.
     *
     * @param open the best model of the data with constant coefficients, which the trend must do as well as
     */
    static Optional<Diagnosis> diagnose(Context context, Monitor monitor, Noise noise, TextbookFit open) {
        Baseline baseline = monitor.baseline();
        boolean needsNoTrend = open.exact() && open.undisturbed() && Arrays.equals(open.terms(), baseline.terms());
        if (!baseline.exact() || needsNoTrend) {
            return Optional.empty();
        }
        HorizonProblem solved = open.solved().with(noise);
        double price =
                Prices.of(solved.library(), open.data().samples()).of(TermSets.without(open.terms(), baseline.terms()));
        return Trend.of(
                        solved.withTerms(
                                baseline.terms(), baseline.evidence().fit().coefficients()),
                        context.solver())
                .filter(trend -> trend.beats(solved, price, context.solver()))
                .flatMap(trend -> Optional.ofNullable(
                        context.fit(newest(open.data()), open.data().survey(), baseline.terms())))
                .filter(finding -> !finding.failed())
                .map(finding -> diagnosis(monitor.driftTest(context.plant()), finding));
    }

    private static Run newest(Dataset data) {
        Run run = data.run();
        return run.between(
                run.end() - Math.min(data.horizon(), NEWEST_SHARE * (run.end() - run.start())),
                Double.POSITIVE_INFINITY);
    }

    private static Diagnosis diagnosis(DriftTest test, TextbookFit finding) {
        Baseline baseline = test.baseline();
        Evidence evidence = finding.evidence().on(baseline.terms());
        Optional<Suspicion> drift = test.assess(evidence, 1);
        NamedDrifts drifts =
                new NamedDrifts(test, evidence.changeSince(baseline.evidence()).fit());
        int[] drifted = drifts.atLeastOne(
                TermSets.where(baseline.terms(), term -> drift.isPresent() && drifts.deviations(term) > UNEASY));
        AlertWording.Difference difference =
                new AlertWording.Difference(List.of(), List.of(), Diagnosis.drifts(drifted, baseline, finding));
        return new Diagnosis(finding, difference, drift.map(Suspicion::strength).orElse(0.0), "", false, true);
    }
}
