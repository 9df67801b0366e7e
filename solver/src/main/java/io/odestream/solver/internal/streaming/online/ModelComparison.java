package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.MUCH_WORSE;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.RIVAL_MARGIN;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Rival;
import io.odestream.solver.internal.estimation.selection.Selector;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.DriftTest;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.NewTermTest;
import io.odestream.solver.model.TermRef;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The smallest change of a baseline that explains new data. A change costs the price of each term that it adds, and less
 * for each old coefficient that it moves, which is the likelier thing to happen. The other coefficients are held to what
 * the baseline's own data say, so this is far sharper than a comparison of two separate fits.
 */
final class ModelComparison {
    private final Plant plant;
    private final Monitor monitor;
    private final int[] old;

    /** Of the new data on the coefficients. */
    private final Evidence evidence;

    /** Of both sets of data on a change of the coefficients. */
    private final Evidence change;

    private final Prices prices;

    /** The cheapest change: old terms that it moves, and terms that it adds. */
    private final Estimate shift;

    private final int[] gained;
    private final int[] lost;

    ModelComparison(Plant plant, Monitor monitor, Evidence evidence, double inflation, int samples) {
        this.plant = plant;
        this.monitor = monitor;
        this.evidence = evidence;
        old = monitor.baseline().terms();
        change = evidence.changeSince(monitor.baseline().evidence())
                .times(1 / Math.max(monitor.calibration().scale(), inflation));
        prices = Prices.of(plant.library(), samples);
        Arrays.stream(old).forEach(term -> prices.byTerm()[term] = UNEASY * UNEASY);
        shift = change.on(new Selector(plant.unconstrained(), prices).select(change, new int[0]))
                .fit();
        gained = TermSets.without(shift.terms(), old);
        Estimate after = evidence.on(TermSets.union(old, gained)).fit().widened(inflation);
        lost = TermSets.where(
                plant.optional(old), term -> TermSets.contains(shift.terms(), term) && hasVanished(after, term));
    }

    /**
     * The diagnosis of some data; none if the changed model cannot be fitted to them.
     *
     * @param open the best model of those data that holds the baseline's terms
     * @param warned whether the early warning has gone out
     */
    static Optional<Diagnosis> diagnose(Context context, Monitor monitor, TextbookFit open, boolean warned) {
        Baseline baseline = monitor.baseline();
        if (TermSets.without(baseline.terms(), open.terms()).length > 0) {
            return Optional.empty();
        }
        TextbookFit basis = baseline.exact() ? open : asApproximation(context, baseline, open);
        Evidence evidence =
                baseline.exact() ? basis.evidence() : basis.evidence().on(basis.terms());
        ModelComparison comparison = new ModelComparison(
                context.plant(),
                monitor,
                evidence,
                basis.inflation(),
                basis.data().samples());
        return Optional.ofNullable(context.refit(basis, comparison.terms()))
                .filter(finding -> !finding.failed())
                .map(finding -> comparison.diagnosis(finding, warned));
    }

    /** More terms always improve an approximation, so it gains them only if it predicts much worse without them than it used to and could. */
    private static TextbookFit asApproximation(Context context, Baseline baseline, TextbookFit open) {
        TextbookFit plain = context.refit(open, baseline.terms());
        return plain == null || plain.unexplained() > MUCH_WORSE * Math.max(open.unexplained(), baseline.unexplained())
                ? open
                : plain;
    }

    private Diagnosis diagnosis(TextbookFit finding, boolean warned) {
        int[] added = added();
        int[] drifted = drifted(warned);
        List<Rival> rivals = rivals(added, drifted);
        return new Diagnosis(
                finding,
                new AlertWording.Difference(
                        references(added),
                        references(removed()),
                        Diagnosis.drifts(drifted, monitor.baseline(), finding)),
                Math.sqrt(Math.max(0, change.misfit() - shift.chiSquare())),
                rivals.stream().map(this::clause).collect(Collectors.joining()),
                rivals.stream().anyMatch(rival -> rival.margin() < RIVAL_MARGIN || rival.loss() < -RIVAL_MARGIN),
                false);
    }

    /** Those of the changed model. */
    int[] terms() {
        return TermSets.without(TermSets.union(old, gained), lost);
    }

    /** The gained terms that the baseline's data rule out. */
    int[] added() {
        NewTermTest test = monitor.newTermTest(plant);
        return TermSets.where(gained, term -> {
            Scores scores = change.scores(TermSets.without(shift.terms(), term));
            return sharesAnEquation(term, lost) ? test.isNewInPlaceOfAnother(scores, term) : test.isNew(scores, term);
        });
    }

    int[] removed() {
        return uncorrected(lost);
    }

    /** The old terms whose move is worth an alert. Beside a change of terms each must stand on its own. */
    int[] drifted(boolean warned) {
        NamedDrifts drifts = new NamedDrifts(monitor.driftTest(plant), shift);
        int[] moved = uncorrected(TermSets.without(TermSets.without(shift.terms(), gained), lost));
        if (gained.length + lost.length > 0) {
            return added().length + removed().length > 0 ? drifts.sure(moved) : new int[0];
        }
        DriftTest test = warned ? monitor.driftTest(plant).afterAWarning() : monitor.driftTest(plant);
        return test.assess(evidence.on(old), 1).isPresent() ? drifts.atLeastOne(moved) : new int[0];
    }

    /** A term that may always have been there corrects its equation: what stood in for it goes or moves, and that is no change. */
    private int[] uncorrected(int[] terms) {
        int[] revealed = TermSets.without(gained, added());
        return TermSets.where(terms, term -> !sharesAnEquation(term, revealed));
    }

    /** Whether a coefficient may well be zero now, and is so precise that it cannot be mistaken for its old value. */
    private boolean hasVanished(Estimate after, int term) {
        double reach = FalseAlertBudget.sure(plant) * Math.sqrt(after.variance(term));
        return Math.abs(after.coefficients()[term]) < reach
                && Math.abs(monitor.baseline().evidence().fit().coefficients()[term]) > 2 * reach;
    }

    /** A drift is cheaper than a new term, but that preference alone must not rule the term out. */
    private List<Rival> rivals(int[] added, int[] drifted) {
        return Rival.among(plant.library(), change, prices, shift.terms(), TermSets.union(added, drifted)).stream()
                .filter(rival -> rival.margin() < RIVAL_MARGIN
                        || (TermSets.contains(drifted, rival.term()) && rival.instead().length == 1))
                .toList();
    }

    private String clause(Rival rival) {
        return " (or %s %s, which these data cannot tell from %s)"
                .formatted(
                        TermSets.without(rival.instead(), old).length > 0 ? "a new term in" : "a drift of",
                        rival.spelling(plant.library()),
                        plant.library().get(rival.term()).spelling());
    }

    private boolean sharesAnEquation(int term, int[] others) {
        return Arrays.stream(others)
                .anyMatch(other -> plant.library().get(other).equation()
                        == plant.library().get(term).equation());
    }

    private List<TermRef> references(int[] terms) {
        return Arrays.stream(terms).mapToObj(plant.library()::reference).toList();
    }
}
