package io.odestream.benchmarks.ablation;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Term;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an identifier said, and the first of a case's demands that it fails. */
record WatchVerdict(List<Event> events, Optional<String> fault) {
    /** These alerts and no others; none for a healthy plant. */
    WatchVerdict raises(Alert.Kind... kinds) {
        List<Alert.Kind> raised = alerts().map(Alert::kind).toList();
        return demand(raised.equals(List.of(kinds)), "raises " + raised + " in place of " + List.of(kinds));
    }

    /** The first alert is a warning in a span of time. */
    WatchVerdict warns(double from, double until) {
        return demand(
                alerts().limit(1)
                        .anyMatch(it ->
                                it.kind() == Alert.Kind.MODEL_MISMATCH && it.time() >= from && it.time() <= until),
                "does not first warn between %.0f and %.0f".formatted(from, until));
    }

    WatchVerdict warnsAfter(double time) {
        return demand(
                alerts().anyMatch(it -> it.kind() == Alert.Kind.MODEL_MISMATCH && it.time() > time),
                "misses the change at %.0f".formatted(time));
    }

    /** A change must not pass in silence while its signal is said to be watched. */
    WatchVerdict warnsIfItWatches(String signal) {
        return demand(
                !coverage().watched().contains(signal)
                        || alerts().anyMatch(it -> it.kind() == Alert.Kind.MODEL_MISMATCH),
                "says that it watches " + signal + ", and misses its change");
    }

    WatchVerdict hasEquations() {
        return demand(updates().anyMatch(it -> !it.model().equations().isEmpty()), "finds no equations");
    }

    /** The last alert's message holds a pattern. */
    WatchVerdict says(String pattern) {
        String message =
                alerts().reduce((first, next) -> next).map(Alert::message).orElse("nothing");
        return demand(Pattern.compile(pattern).matcher(message).find(), "says " + message);
    }

    WatchVerdict watches(String... signals) {
        List<String> watched = coverage().watched();
        return demand(watched.equals(List.of(signals)), "watches " + watched + " in place of " + List.of(signals));
    }

    /** A signal's last relation passes a test. */
    WatchVerdict learns(String signal, Predicate<Relation> sound) {
        Optional<Relation> relation = coverage().relations().stream()
                .filter(it -> it.signal().equals(signal))
                .findFirst();
        return demand(
                relation.filter(sound).isPresent(),
                relation.map(it -> String.format(
                                Locale.ROOT,
                                "explains %s by %s to within %.2g",
                                signal,
                                it.terms().stream().map(Term::term).toList(),
                                it.noise()))
                        .orElse("has no relation for " + signal));
    }

    private WatchVerdict demand(boolean met, String otherwise) {
        return met || fault.isPresent() ? this : new WatchVerdict(events, Optional.of(otherwise));
    }

    private Stream<Alert> alerts() {
        return events.stream().filter(Alert.class::isInstance).map(Alert.class::cast);
    }

    private Stream<ModelUpdate> updates() {
        return events.stream().filter(ModelUpdate.class::isInstance).map(ModelUpdate.class::cast);
    }

    private Coverage coverage() {
        return updates()
                .reduce((first, next) -> next)
                .map(ModelUpdate::coverage)
                .orElse(Coverage.NONE);
    }
}
