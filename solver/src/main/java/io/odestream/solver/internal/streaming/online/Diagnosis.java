package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Rival;
import io.odestream.solver.internal.estimation.selection.Selector;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.internal.streaming.monitoring.Trend;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a plant now differs from its baseline.
 *
 * @param finding the model to carry on with
 * @param strength of the difference, in standard deviations
 * @param doubt a clause that names rival explanations, or nothing
 * @param undecided whether a rival is so close that more data are worth waiting for
 * @param wearing whether the coefficients are still on the move
 */
record Diagnosis(
        TextbookFit finding,
        Alerts.Difference difference,
        double strength,
        String doubt,
        boolean undecided,
        boolean wearing) {

    /** The χ² that moving an old coefficient must gain: less than a new term, since it is the likelier change. */
    private static final double PRICE_OF_A_MOVE = 9;

    /** A rival explanation within this margin leaves the naming in doubt. */
    private static final double CLEAR_MARGIN = 5;

    /** A rival that gains this χ² is worth waiting for, whatever its price. */
    private static final double BETTER_FIT = 4;

    /** A coefficient has vanished if it is within this many standard errors of zero, and was twice as many from it. */
    private static final double VANISHED = 3.5;

    /** An approximation gains terms only if, without them, it predicts this many times worse than it used to and could. */
    private static final double APPROXIMATION_BROKEN = 4;

    /** What two rounds must agree on. */
    record Brief(
            Alert.Kind kind, List<TermRef> added, List<TermRef> removed, List<TermRef> drifted, List<Term> values) {

        /** A term that stands in for something else takes another value when the data grow; a true one keeps it. */
        boolean agreesWith(Brief later) {
            return kind == later.kind
                    && added.equals(later.added)
                    && removed.equals(later.removed)
                    && (kind != Alert.Kind.COEFFICIENT_DRIFT || !Collections.disjoint(drifted, later.drifted))
                    && IntStream.range(0, values.size()).allMatch(i -> {
                        double gap = Math.abs(values.get(i).coefficient()
                                - later.values.get(i).coefficient());
                        return gap
                                < 3 * values.get(i).stdError()
                                        + 0.15 * Math.abs(values.get(i).coefficient());
                    });
        }
    }

    /**
     * The smallest change of the baseline that explains new data; null if it cannot be fitted.
     *
     * @param open the best model of those data that holds the baseline's terms
     */
    static @Nullable Diagnosis of(Context context, Monitor monitor, TextbookFit open, boolean warned) {
        Baseline baseline = monitor.baseline();
        int[] old = baseline.terms();
        if (TermSets.without(old, open.terms()).length > 0) {
            return null;
        }
        TextbookFit basis = open;
        if (!baseline.exact() && open.terms().length > old.length) {
            TextbookFit plain = context.refit(open, old);
            boolean broken = plain == null
                    || plain.unexplained()
                            > APPROXIMATION_BROKEN * Math.max(open.unexplained(), baseline.unexplained());
            basis = plain == null || broken ? open : plain;
        }
        Plant plant = context.plant();
        Evidence evidence =
                baseline.exact() ? basis.evidence() : basis.evidence().on(basis.terms());
        Evidence change = evidence.changeSince(baseline.evidence())
                .times(1 / Math.max(monitor.calibration().scale(), basis.inflation()));
        Prices prices = Prices.of(plant.library(), basis.data().samples());
        for (int term : old) {
            prices.byTerm()[term] = PRICE_OF_A_MOVE;
        }
        int[] moved = new Selector(plant.unconstrained(), prices).select(change, new int[0]);
        Estimate shift = change.on(moved).fit();
        double[] before = baseline.evidence().fit().coefficients();
        int[] gained = TermSets.without(moved, old);
        Estimate after = evidence.on(TermSets.union(old, gained)).fit().widened(basis.inflation());
        int[] lost = TermSets.where(
                plant.optional(old), term -> TermSets.contains(moved, term) && hasVanished(before[term], after, term));
        TextbookFit finding = context.refit(basis, TermSets.without(TermSets.union(old, gained), lost));
        if (finding == null || finding.failed()) {
            return null;
        }

        int[] added = TermSets.where(
                gained,
                term -> monitor.isNew(
                        evidence.scores(TermSets.without(after.terms(), term)),
                        term,
                        sharesAnEquation(plant, term, lost)));
        // A term that may always have been there corrects its equation: what stood in for it goes, and that is no
        // change.
        int[] revealed = TermSets.without(gained, added);
        int[] removed = TermSets.where(lost, term -> !sharesAnEquation(plant, term, revealed));
        int[] shifted = TermSets.where(
                TermSets.without(TermSets.without(moved, gained), lost),
                term -> !sharesAnEquation(plant, term, revealed));
        boolean structural = added.length + removed.length > 0;
        boolean drifting =
                structural || (gained.length == 0 && monitor.confirmDrift(plant, evidence.on(old), warned) != null);
        int[] drifted = drifting ? beyondTolerance(plant, baseline, shifted, shift, structural) : new int[0];
        // A drift is cheaper than a new term, but that preference alone must not rule the term out.
        List<Rival> rivals =
                Rival.among(plant.library(), change, prices, moved, TermSets.union(added, drifted)).stream()
                        .filter(rival -> rival.margin() < CLEAR_MARGIN
                                || (TermSets.contains(drifted, rival.term()) && rival.instead().length == 1))
                        .toList();
        String doubt = rivals.stream()
                .map(rival -> " (or %s %s, which these data cannot tell from %s)"
                        .formatted(
                                TermSets.without(rival.instead(), old).length > 0 ? "a new term in" : "a drift of",
                                rival.spelling(plant.library()),
                                plant.library().get(rival.term()).spelling()))
                .collect(Collectors.joining());
        Alerts.Difference difference = new Alerts.Difference(
                references(plant, added),
                references(plant, removed),
                drifts(plant, drifted, before, finding.solved().coefficients()));
        return new Diagnosis(
                finding,
                difference,
                Math.sqrt(Math.max(0, change.misfit() - shift.chiSquare())),
                doubt,
                rivals.stream().anyMatch(rival -> rival.margin() < CLEAR_MARGIN || rival.loss() < -BETTER_FIT),
                false);
    }

    /** The diagnosis if the old terms explain the data with coefficients that move steadily; otherwise null. */
    static @Nullable Diagnosis ofWear(Context context, Monitor monitor, Noise noise, TextbookFit open) {
        Baseline baseline = monitor.baseline();
        if (!baseline.exact()
                || (open.exact() && open.undisturbed() && Arrays.equals(open.terms(), baseline.terms()))) {
            return null;
        }
        Estimate before = baseline.evidence().fit();
        Trend trend = Trend.of(
                open.solved().withTerms(baseline.terms(), before.coefficients()).with(noise));
        if (trend == null || !trend.explainsBetterThan(open.solved().with(noise))) {
            return null;
        }
        Plant plant = context.plant();
        Run run = open.data().run();
        Run newest = run.between(
                run.end() - Math.min(open.data().horizon(), (run.end() - run.start()) / 1.5), Double.POSITIVE_INFINITY);
        TextbookFit finding = context.fit(newest, open.data().survey(), baseline.terms());
        if (finding == null || finding.failed()) {
            return null;
        }
        Evidence evidence = finding.evidence().on(baseline.terms());
        Suspicion drift = monitor.confirmDrift(plant, evidence, false);
        Estimate shift = evidence.changeSince(baseline.evidence()).fit();
        int[] drifted = drift == null
                ? new int[0]
                : beyondTolerance(
                        plant,
                        baseline,
                        TermSets.where(
                                baseline.terms(),
                                term -> Math.pow(shift.coefficients()[term], 2)
                                        > PRICE_OF_A_MOVE * shift.variance(term)),
                        shift,
                        false);
        Alerts.Difference difference = new Alerts.Difference(
                List.of(),
                List.of(),
                drifts(plant, drifted, before.coefficients(), finding.solved().coefficients()));
        return new Diagnosis(finding, difference, drift == null ? 0 : drift.strength(), "", false, true);
    }

    private static boolean sharesAnEquation(Plant plant, int term, int[] others) {
        return Arrays.stream(others)
                .anyMatch(other -> plant.library().get(other).equation()
                        == plant.library().get(term).equation());
    }

    private static boolean hasVanished(double before, Estimate after, int term) {
        double error = Math.sqrt(after.variance(term));
        return Math.abs(after.coefficients()[term]) < Math.max(VANISHED * error, 0.01 * Math.abs(before))
                && Math.abs(before) > 2 * VANISHED * error;
    }

    /** Those of the moved terms that went beyond the tolerance; unless {@code mayBeNone}, at least the one that went furthest. */
    private static int[] beyondTolerance(
            Plant plant, Baseline baseline, int[] moved, Estimate shift, boolean mayBeNone) {
        Constraints tolerance = baseline.tolerance(plant.settings().alerting().minChange());
        IntToDoubleFunction excess = term ->
                Math.abs(shift.coefficients()[term]) / tolerance.range(term).upper();
        double least = mayBeNone
                ? 1
                : Math.min(1, Arrays.stream(moved).mapToDouble(excess).max().orElse(1));
        return TermSets.where(moved, term -> excess.applyAsDouble(term) >= least);
    }

    private static List<TermRef> references(Plant plant, int[] terms) {
        return Arrays.stream(terms).mapToObj(plant.library()::reference).toList();
    }

    private static List<Alert.Drift> drifts(Plant plant, int[] terms, double[] before, double[] after) {
        return Arrays.stream(terms)
                .mapToObj(term -> new Alert.Drift(
                        plant.library().reference(term).state(),
                        plant.library().get(term).spelling(),
                        before[term],
                        after[term]))
                .toList();
    }

    /** The equations of a monitor's baseline. */
    static List<Equation> equations(Plant plant, Monitor monitor) {
        return Models.equations(
                plant.library(), monitor.widened(monitor.baseline().evidence().fit(plant.constraints())), Map.of());
    }

    Brief brief() {
        List<Term> values = new ArrayList<>();
        for (Equation equation : finding.model().equations()) {
            equation.terms().stream()
                    .filter(term -> difference.added().contains(new TermRef(equation.state(), term.term())))
                    .forEach(values::add);
        }
        List<TermRef> drifted = difference.drifted().stream()
                .map(drift -> new TermRef(drift.state(), drift.term()))
                .toList();
        return new Brief(difference.kind(), difference.added(), difference.removed(), drifted, values);
    }

    /** How far one state's readings in a problem are from what a monitor's baseline predicts one period ahead. */
    static Alerts.Straying straying(Plant plant, Monitor monitor, HorizonProblem problem, int state, Survey survey) {
        double distance = problem.guess().length() == 0
                ? Double.NaN
                : Math.sqrt(Prediction.of(
                                problem.withTerms(
                                        monitor.baseline().terms(),
                                        monitor.baseline().evidence().fit().coefficients()),
                                survey.period())
                        .squaredError()[state]);
        return new Alerts.Straying(
                plant.variables().states().get(state),
                distance,
                survey.profile(state).noise());
    }

    /**
     * The alerts that announce this diagnosis.
     *
     * @param warned whether the early warning went out; if not, it does now, unless there was no change
     */
    List<Alert> alerts(Context context, Monitor monitor, double onset, boolean warned, double now) {
        Plant plant = context.plant();
        List<Equation> before = equations(plant, monitor);
        List<Equation> after = finding.model().equations();
        if (difference.kind() == Alert.Kind.ALL_CLEAR) {
            return warned ? List.of(Alerts.outcome(now, onset, 0, difference, before, after, "")) : List.of();
        }
        String sensor = SensorExplanation.clause(
                finding.solved(), monitor.baseline().evidence().fit().coefficients());
        Alert named = Alerts.outcome(now, onset, strength, difference, before, after, doubt + sensor);
        if (warned) {
            return List.of(named);
        }
        int state = plant.variables().states().indexOf(named.signals().get(0));
        return List.of(
                Alerts.mismatch(
                        now,
                        onset,
                        strength,
                        straying(
                                plant,
                                monitor,
                                finding.solved(),
                                state,
                                finding.data().survey()),
                        before),
                named);
    }

    /** Tracking of the diagnosed model, which is the baseline from now on unless nothing has changed. */
    Tracking tracking(Monitor monitor, double now) {
        boolean sameModel = difference.kind() == Alert.Kind.ALL_CLEAR
                && Arrays.equals(finding.terms(), monitor.baseline().terms());
        return Tracking.begin(finding, sameModel ? monitor.resumed(finding) : Monitor.of(finding), now);
    }
}
