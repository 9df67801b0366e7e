package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
        AlertWording.Difference difference,
        double strength,
        String doubt,
        boolean undecided,
        boolean wearing) {

    /**
     * What two rounds must agree on.
     *
     * @param values of the added terms
     */
    record Brief(
            Alert.Kind kind, List<TermRef> added, List<TermRef> removed, List<TermRef> drifted, List<Term> values) {

        boolean agreesWith(Brief later) {
            return kind == later.kind
                    && added.equals(later.added)
                    && removed.equals(later.removed)
                    && (kind != Alert.Kind.COEFFICIENT_DRIFT || !Collections.disjoint(drifted, later.drifted))
                    && IntStream.range(0, values.size()).allMatch(i -> isSteady(values.get(i), later.values.get(i)));
        }

        /** A term that stands in for something else takes another value when the data grow; a true one keeps it. */
        private static boolean isSteady(Term earlier, Term later) {
            return Math.abs(earlier.coefficient() - later.coefficient()) < UNEASY * earlier.stdError();
        }
    }

    /** That of {@link ModelComparison#diagnose}, or null. */
    static @Nullable Diagnosis of(Context context, Monitor monitor, TextbookFit open, boolean warned) {
        return ModelComparison.diagnose(context, monitor, open, warned).orElse(null);
    }

    /** The drifts of some terms from a baseline to a finding. */
    static List<Alert.Drift> drifts(int[] terms, Baseline baseline, TextbookFit finding) {
        Library library = finding.solved().library();
        double[] before = baseline.evidence().fit().coefficients();
        return Arrays.stream(terms)
                .mapToObj(term -> new Alert.Drift(
                        library.reference(term).state(),
                        library.get(term).spelling(),
                        before[term],
                        finding.solved().coefficients()[term]))
                .toList();
    }

    boolean isAChange() {
        return difference.kind() != Alert.Kind.ALL_CLEAR;
    }

    Brief brief() {
        List<Term> values = finding.model().equations().stream()
                .flatMap(equation -> equation.terms().stream()
                        .filter(term -> difference.added().contains(new TermRef(equation.state(), term.term()))))
                .toList();
        List<TermRef> drifted = difference.drifted().stream()
                .map(drift -> new TermRef(drift.state(), drift.term()))
                .toList();
        return new Brief(difference.kind(), difference.added(), difference.removed(), drifted, values);
    }

    /**
     * The alerts that announce this diagnosis.
     *
     * @param warned whether the early warning went out; if not, it does now, unless there was no change
     */
    List<Alert> alerts(Context context, Monitor monitor, double onset, boolean warned, double now) {
        BaselineAlerts writer = new BaselineAlerts(context.plant(), monitor);
        if (!isAChange()) {
            return warned ? List.of(writer.allClear(onset, finding.model(), now)) : List.of();
        }
        Alert named = writer.naming(this, onset, now);
        return warned ? List.of(named) : List.of(writer.lateWarning(named, finding), named);
    }

    /** Tracking of the diagnosed model, which is the baseline from now on unless nothing has changed. */
    Tracking tracking(Monitor monitor, double now) {
        boolean sameModel = !isAChange()
                && Arrays.equals(finding.terms(), monitor.baseline().terms());
        return Tracking.begin(finding, sameModel ? monitor.resumed(finding) : Monitor.of(finding), now);
    }
}
