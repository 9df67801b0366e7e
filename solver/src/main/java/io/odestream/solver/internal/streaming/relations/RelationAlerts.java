package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts what the relations show into alerts, in the user's names and units.
 *
 * @param signals those whose relations are off, the worst first
 */
record RelationAlerts(
        List<String> names, double tick, double now, double onset, double evidence, List<String> signals) {
    /** Signals that a sentence names beside the first; the alert lists them all. */
    private static final int MOST_NAMED = 3;

    Alert mismatch(Departure departure) {
        return alert(
                Alert.Kind.MODEL_MISMATCH,
                describe(departure) + alsoOff() + sensor(departure)
                        + "; look for a recent change to the plant while the cause is worked out.",
                List.of());
    }

    /** @param inputs those that now stand where they never did */
    Alert unexplained(Departure departure, List<InputRange> inputs, RowHistory history) {
        String moved = inputs.stream()
                .limit(MOST_NAMED)
                .map(input -> ", and %s is at %s after staying between %s and %s"
                        .formatted(
                                names.get(input.signal()),
                                AlertWording.number(history.values(input.signal())[history.size() - 1]),
                                AlertWording.number(input.lowest()),
                                AlertWording.number(input.highest())))
                .collect(Collectors.joining());
        return alert(
                Alert.Kind.UNEXPLAINED_CHANGE,
                describe(departure) + alsoOff() + moved + sensor(departure)
                        + "; the change has lasted, and the data cannot say which term is behind it.",
                List.of());
    }

    Alert drift(Departure departure, Map<Integer, Double> gains) {
        LinearRelation relation = departure.relation();
        String signal = names.get(relation.signal());
        String effects = gains.entrySet().stream()
                .map(gain -> String.format(
                        Locale.ROOT,
                        "the effect of %s has %s by %.0f%%",
                        names.get(gain.getKey()),
                        gain.getValue() < 0 ? "fallen" : "risen",
                        100 * Math.abs(gain.getValue())))
                .collect(Collectors.joining(" and "));
        List<Alert.Drift> drifted = new ArrayList<>();
        for (int term = 0; term < relation.terms().size(); term++) {
            Regressor column = relation.terms().get(term);
            Double change = gains.get(column.signal());
            double before = relation.coefficients()[term + 1];
            if (change != null) {
                drifted.add(
                        new Alert.Drift(signal, relation.spelling(column, names, tick), before, before * (1 + change)));
            }
        }
        return alert(
                Alert.Kind.COEFFICIENT_DRIFT,
                "In the relation of " + signal + " " + effects + ": " + describe(departure) + sensor(departure)
                        + "; check the part behind it for wear or fouling, and the calibration of its signals.",
                drifted);
    }

    Alert passed() {
        return alert(
                Alert.Kind.ALL_CLEAR,
                "The upset has passed and " + signals.get(0) + " behaves as it did; no action is needed.",
                List.of());
    }

    Alert slight() {
        return alert(
                Alert.Kind.ALL_CLEAR,
                "The change in " + signals.get(0) + " is below min-change; no action is needed.",
                List.of());
    }

    private String describe(Departure departure) {
        LinearRelation relation = departure.relation();
        List<String> drivers =
                Arrays.stream(relation.drivers()).mapToObj(names::get).toList();
        String expectation = drivers.isEmpty()
                ? relation.terms().isEmpty() ? "its usual level" : "what its own past gives"
                : "what " + AlertWording.list(drivers, MOST_NAMED) + (drivers.size() == 1 ? " gives" : " give");
        String signal = names.get(relation.signal());
        if (!departure.isShifted()) {
            return "%s has been swinging by %s about %s, with %s times its usual scatter"
                    .formatted(
                            signal,
                            AlertWording.rough(departure.size()),
                            expectation,
                            AlertWording.rough(departure.looseness()));
        }
        // A share says nothing of a signal that passes through zero.
        boolean hasShare = Math.abs(departure.expected())
                > 2 * relation.habit(relation.signal()).spread();
        String share = hasShare
                ? " (" + AlertWording.rough(100 * Math.abs(departure.shift() / departure.expected())) + "%)"
                : "";
        return "%s has been %s%s %s %s"
                .formatted(
                        signal,
                        AlertWording.rough(Math.abs(departure.shift())),
                        share,
                        departure.shift() < 0 ? "below" : "above",
                        expectation);
    }

    private String alsoOff() {
        List<String> others = signals.subList(1, signals.size());

        return others.isEmpty()
                ? ""
                : ", and " + AlertWording.list(others, MOST_NAMED) + (others.size() == 1 ? " is" : " are") + " off too";
    }

    private String sensor(Departure departure) {
        Departure.SensorError error = departure.sensor();
        return error == null || !departure.isShifted()
                ? ""
                : " (%s in the sensor of %s explains this as well as a change in the plant)"
                        .formatted(
                                error == Departure.SensorError.OFFSET ? "an offset" : "a gain error",
                                names.get(departure.relation().signal()));
    }

    private Alert alert(Alert.Kind kind, String message, List<Alert.Drift> drifted) {
        return new Alert(
                now,
                kind,
                0,
                onset,
                message,
                kind == Alert.Kind.ALL_CLEAR ? 0 : evidence,
                List.of(),
                List.of(),
                drifted,
                List.of(),
                List.of(),
                null,
                null,
                signals);
    }
}
