package io.odestream.benchmarks.ablation;

import io.odestream.benchmarks.alerts.AlertScore;
import io.odestream.benchmarks.alerts.TrueChange;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Term;
import io.odestream.solver.settings.Alerting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The events of a replay. Each check says what is wrong with them, if anything. */
record StreamAnswer(List<Event> events) {

    /** That the plant has been tracked, and that nothing was alerted. */
    Optional<String> isQuiet() {
        return says();
    }

    /** That the alerts are of just these kinds. */
    Optional<String> says(Alert.Kind... kinds) {
        List<Alert.Kind> said = alerts().stream().map(Alert::kind).toList();
        boolean tracked = updates().stream().anyMatch(update -> update.phase() == Phase.TRACKING);
        return unless(tracked, "it is never tracked")
                .or(() -> unless(said.equals(List.of(kinds)), "the alerts are " + said));
    }

    Optional<String> neverSays(Alert.Kind kind) {
        return unless(alerts().stream().noneMatch(alert -> alert.kind() == kind), "it raises " + kind);
    }

    /** That a change is warned of and then named within some time, and that nothing else is said. */
    Optional<String> names(TrueChange change, double within) {
        AlertScore score = AlertScore.of(alerts(), change, Alerting.DEFAULT.minChange());
        return score.wrong().stream()
                .findFirst()
                .map(alert -> "it says \"" + alert.message().replaceAll(";.*", "") + "\"")
                .or(() -> unless(score.isRight(), "the change is not named"))
                .or(() -> unless(
                        score.named() <= within,
                        String.format(Locale.ROOT, "it is named after %.0f, not within %.0f", score.named(), within)));
    }

    /** That the alerts all come after a time, and name drifts of one term alone, and at least one. */
    Optional<String> namesOnlyDriftsOf(String term, double from) {
        return alerts().stream()
                .filter(alert -> alert.time() < from
                        || !(alert.kind() == Alert.Kind.MODEL_MISMATCH
                                || (alert.kind() == Alert.Kind.COEFFICIENT_DRIFT
                                        && alert.drifted().stream()
                                                .allMatch(drift -> drift.term().equals(term)))))
                .findFirst()
                .map(alert -> "it says \"" + alert.message().replaceAll(";.*", "") + "\"")
                .or(() -> unless(
                        alerts().stream().anyMatch(alert -> !alert.drifted().isEmpty()), "no drift is named"));
    }

    /** That the last alert's message matches a pattern somewhere, or nowhere. */
    Optional<String> mentions(String pattern, boolean wanted) {
        String message =
                alerts().isEmpty() ? "" : alerts().get(alerts().size() - 1).message();
        return unless(
                !message.isEmpty() && Pattern.compile(pattern).matcher(message).find() == wanted,
                "it says \"" + message.replaceAll(";.*", "") + "\"");
    }

    /** That the last model has just these forms, over all its equations. */
    Optional<String> endsWith(String... forms) {
        List<String> found = terms(Double.POSITIVE_INFINITY).stream()
                .map(Term::form)
                .sorted()
                .toList();
        return unless(found.equals(Stream.of(forms).sorted().toList()), "it ends with " + found);
    }

    /** That every term of the last model is as it was at a time, and about as sure. */
    Optional<String> holdsTheModelOf(double time) {
        List<Term> then = terms(time);
        List<Term> last = terms(Double.POSITIVE_INFINITY);
        return unless(
                !then.isEmpty()
                        && then.size() == last.size()
                        && IntStream.range(0, then.size())
                                .allMatch(i -> Math.abs(last.get(i).coefficient()
                                                        - then.get(i).coefficient())
                                                < then.get(i).stdError()
                                        && last.get(i).stdError()
                                                < 1.3 * then.get(i).stdError()),
                "the model is not held");
    }

    /** That the last model's coefficient of a form is near a value. */
    Optional<String> endsNear(String form, double value, double error) {
        return unless(
                terms(Double.POSITIVE_INFINITY).stream()
                        .anyMatch(term -> term.form().equals(form) && Math.abs(term.coefficient() - value) < error),
                "the last coefficient of " + form + " is off");
    }

    private List<Term> terms(double time) {
        return updates().stream().filter(update -> update.time() <= time).reduce((earlier, later) -> later).stream()
                .flatMap(StreamAnswer::terms)
                .toList();
    }

    private static Stream<Term> terms(ModelUpdate update) {
        return update.model().equations().stream().flatMap(equation -> equation.terms().stream());
    }

    private List<Alert> alerts() {
        return events.stream()
                .filter(Alert.class::isInstance)
                .map(Alert.class::cast)
                .toList();
    }

    private List<ModelUpdate> updates() {
        return events.stream()
                .filter(ModelUpdate.class::isInstance)
                .map(ModelUpdate.class::cast)
                .toList();
    }

    private static Optional<String> unless(boolean right, String fault) {
        return right ? Optional.empty() : Optional.of(fault);
    }
}
