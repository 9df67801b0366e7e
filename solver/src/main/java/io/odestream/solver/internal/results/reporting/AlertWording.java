package io.odestream.solver.internal.results.reporting;

import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.TermRef;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes alerts, each with one sentence that an operator can act on. The identifier numbers their incidents. */
public final class AlertWording {
    private AlertWording() {}

    /** A fault of some signals; {@code signal} is null if they are all of the asset's. */
    public static Alert sensorFault(
            double time,
            double onset,
            @Nullable String signal,
            List<String> signals,
            Alert.Fault fault,
            String symptom) {
        return ofSensor(
                time,
                Alert.Kind.SENSOR_FAULT,
                onset,
                symptom + "; check the sensor and its link, as its readings are left out meanwhile.",
                signal,
                signals,
                fault);
    }

    /** The end of such a fault. */
    public static Alert recovery(double time, double onset, @Nullable String signal, List<String> signals) {
        String message = signal == null
                ? "The sensors are giving sound readings again"
                : signal + " is giving sound readings again";
        return ofSensor(time, Alert.Kind.ALL_CLEAR, onset, message + "; no action is needed.", signal, signals, null);
    }

    private static Alert ofSensor(
            double time,
            Alert.Kind kind,
            double onset,
            String message,
            @Nullable String signal,
            List<String> signals,
            Alert.@Nullable Fault fault) {
        return new Alert(
                time, kind, 0, onset, message, 0, List.of(), List.of(), List.of(), List.of(), List.of(), signal, fault,
                signals);
    }

    /**
     * How far a state is from its equation.
     *
     * @param distance the root mean square error of predicting it; NaN if that is not known
     */
    public record Straying(String state, double distance, double noise) {
        private String clause() {
            return distance > noise
                    ? ", and is %s from what that predicts where its noise is %s"
                            .formatted(rough(distance), rough(noise))
                    : "";
        }
    }

    public static Alert mismatch(double time, double onset, double evidence, Straying straying, List<Equation> before) {
        String message = straying.state + " has stopped following its equation" + straying.clause()
                + "; look for a recent change to the plant while the cause is worked out.";
        return unnamed(time, Alert.Kind.MODEL_MISMATCH, onset, message, evidence, List.of(straying.state), before);
    }

    public static Alert unexplained(
            double time, double onset, double evidence, Straying straying, List<Equation> before) {
        String message = straying.state + " still does not follow its equation" + straying.clause()
                + "; the change has lasted, and the data cannot say which term is behind it.";
        return unnamed(time, Alert.Kind.UNEXPLAINED_CHANGE, onset, message, evidence, List.of(straying.state), before);
    }

    /** An alert about the plant that names no term. */
    public static Alert unnamed(
            double time,
            Alert.Kind kind,
            double onset,
            String message,
            double evidence,
            List<String> signals,
            List<Equation> before) {
        return new Alert(
                time, kind, 0, onset, message, evidence, List.of(), List.of(), List.of(), before, List.of(), null, null,
                signals);
    }

    /**
     * The outcome of a mismatch: a change of structure, else a drift, else the all-clear.
     *
     * @param doubt a clause on what else it may be, or nothing
     */
    public static Alert outcome(
            double time,
            double onset,
            double evidence,
            Difference difference,
            List<Equation> before,
            List<Equation> after,
            String doubt) {
        List<String> clauses = new ArrayList<>();
        difference.added.forEach(
                term -> clauses.add("a term in " + term.term() + " appeared in the equation of " + term.state()));
        difference.removed.forEach(
                term -> clauses.add("the term in " + term.term() + " vanished from the equation of " + term.state()));
        difference.drifted.forEach(drift -> clauses.add(String.format(
                Locale.ROOT,
                "%s in the equation of %s went from %s to %s (%+.0f%%)",
                subject(drift),
                drift.state(),
                number(drift.before()),
                number(drift.after()),
                100 * (drift.after() / drift.before() - 1))));
        String advice = switch (difference.kind()) {
            case STRUCTURE_CHANGED ->
                "; look for a mechanism that has started or stopped, such as a leak, a blockage or a loose part.";
            case COEFFICIENT_DRIFT ->
                "; check the part behind it for wear or fouling, and the calibration of its signals.";
            default -> "the mismatch has passed and the equations hold again; no action is needed.";
        };
        String message = String.join(", and ", clauses) + doubt + advice;
        return new Alert(
                time,
                difference.kind(),
                0,
                onset,
                Character.toUpperCase(message.charAt(0)) + message.substring(1),
                evidence,
                difference.added,
                difference.removed,
                difference.drifted,
                before,
                after,
                null,
                null);
    }

    /** What has moved: a coefficient, or the constant at one question mark of a form. */
    private static String subject(Alert.Drift drift) {
        String form = drift.term();
        int mark = -1;
        for (int constant = 0; constant < drift.constant(); constant++) {
            mark = form.indexOf('?', mark + 1);
        }
        if (mark < 0) {
            return "the coefficient of " + form;
        }
        int open = mark;
        for (int depth = 1; depth > 0 && open > 0; ) {
            char before = form.charAt(--open);
            depth += before == ')' ? 1 : before == '(' ? -1 : 0;
        }
        String function = form.substring(0, open);
        int comma = form.lastIndexOf(',', mark);
        if (comma > open && (function.endsWith("delay") || function.endsWith("lag"))) {
            return (function.endsWith("lag") ? "the time constant of the lag on " : "the dead time of ")
                    + form.substring(open + 1, comma).strip();
        }
        return (form.indexOf('?') == form.lastIndexOf('?') ? "the constant" : "constant " + drift.constant()) + " in "
                + form;
    }

    /** How two models differ. */
    public record Difference(List<TermRef> added, List<TermRef> removed, List<Alert.Drift> drifted) {
        public static final Difference NONE = new Difference(List.of(), List.of(), List.of());

        public Alert.Kind kind() {
            if (!added.isEmpty() || !removed.isEmpty()) {
                return Alert.Kind.STRUCTURE_CHANGED;
            }
            return drifted.isEmpty() ? Alert.Kind.ALL_CLEAR : Alert.Kind.COEFFICIENT_DRIFT;
        }
    }

    /** A number to four digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }

    /** A number to two digits. */
    public static String rough(double value) {
        return Double.isFinite(value) ? number(new BigDecimal(value, new MathContext(2)).doubleValue()) : number(value);
    }

    /** Names as a sentence lists them, with those past the first few only counted. */
    public static String list(List<String> names, int most) {
        List<String> shown = names.size() <= most + 1
                ? names
                : Stream.concat(names.stream().limit(most), Stream.of((names.size() - most) + " more"))
                        .toList();
        int last = shown.size() - 1;
        return (last > 0 ? String.join(", ", shown.subList(0, last)) + " and " : "") + shown.get(last);
    }

    /** Whether an alert says that the plant is no longer what it was. */
    public static boolean confirmsAChange(Alert alert) {
        return switch (alert.kind()) {
            case STRUCTURE_CHANGED, COEFFICIENT_DRIFT, UNEXPLAINED_CHANGE -> true;
            case MODEL_MISMATCH, ALL_CLEAR, SENSOR_FAULT -> false;
        };
    }

    /** An alert with other signals. */
    public static Alert about(List<String> signals, Alert it) {
        return new Alert(
                it.time(),
                it.kind(),
                it.incident(),
                it.onset(),
                it.message(),
                it.evidence(),
                it.added(),
                it.removed(),
                it.drifted(),
                it.before(),
                it.after(),
                it.signal(),
                it.fault(),
                signals);
    }

    /** The early warning that goes with an outcome, where it was held back until then. */
    public static Alert warningOf(Alert outcome) {
        String message =
                outcome.signals().get(0) + " has stopped behaving as it did; look for a recent change to the plant.";
        return unnamed(
                outcome.time(),
                Alert.Kind.MODEL_MISMATCH,
                outcome.onset(),
                message,
                outcome.evidence(),
                outcome.signals(),
                outcome.before());
    }

    /**
     * The all-clear of a plant that has gone back to an earlier baseline.
     *
     * @param first the incident by which it left that baseline; 0 if there was none
     */
    public static Alert returned(double time, Recovery recovery, List<String> signals, int first) {
        String message = "The plant has recovered, and %s %s %s; no action is needed."
                .formatted(
                        list(signals, 3),
                        signals.size() == 1 ? "behaves" : "behave",
                        first == 0 ? "as in an earlier baseline" : "as in the baseline from before incident " + first);
        return new Alert(
                time,
                Alert.Kind.ALL_CLEAR,
                0,
                recovery.onset(),
                message,
                0,
                List.of(),
                List.of(),
                List.of(),
                recovery.before(),
                recovery.after(),
                null,
                null,
                signals);
    }
}
