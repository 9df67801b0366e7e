package io.odestream.benchmarks.ablation;

import io.odestream.benchmarks.plants.RecordingEdit;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.Discovery;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import io.odestream.solver.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Says what is wrong with a discovered model, if anything is. */
interface ModelCheck {
    Optional<String> faultOf(Model model);

    default ModelCheck and(ModelCheck other) {
        return model -> faultOf(model).or(() -> other.faultOf(model));
    }

    /** A case in which the recording of each seed, from 1 on, must pass. */
    default AblationCase on(String name, Settings settings, int seeds, IntFunction<RecordingEdit> data) {
        return new AblationCase(
                "search: " + name,
                () -> IntStream.rangeClosed(1, seeds)
                        .mapToObj(seed -> faultOf(Discovery.discover(
                                        settings, List.of(data.apply(seed).recording()))
                                .model()))
                        .flatMap(Optional::stream)
                        .findFirst());
    }

    static ModelCheck status(Status... allowed) {
        return model -> Optional.of(model.status())
                .filter(it -> !List.of(allowed).contains(it))
                .map(it -> it + " with " + terms(model).keySet());
    }

    static ModelCheck untrusted() {
        return status(Status.POOR_FIT, Status.UNINFORMATIVE);
    }

    /** Converged, in just these forms, each written as {@code state:form}. */
    static ModelCheck forms(String... expected) {
        return status(Status.CONVERGED)
                .and(model -> Optional.of(terms(model).keySet())
                        .filter(found -> !found.equals(Set.of(expected)))
                        .map(found -> "the terms " + found));
    }

    /** Converged, with just the plant's terms, each near the truth. */
    static ModelCheck finds(SimulatedPlant plant, double percent) {
        Map<String, Term> truth = terms(plant.truth(0));
        return truth.entrySet().stream()
                .map(term -> has(term.getKey(), term.getValue().coefficient(), percent))
                .reduce(forms(truth.keySet().toArray(String[]::new)), ModelCheck::and);
    }

    static ModelCheck has(String form, double coefficient, double percent) {
        return model -> {
            Term term = terms(model).get(form);
            return term == null
                    ? Optional.of("no " + form + " among " + terms(model).keySet())
                    : Optional.of(100 * Math.abs(term.coefficient() / coefficient - 1))
                            .filter(off -> off > percent)
                            .map(off -> String.format(Locale.ROOT, "%s is %.2g%% off", form, off));
        };
    }

    static ModelCheck atMost(int terms) {
        return model ->
                Optional.of(terms(model).size()).filter(count -> count > terms).map(count -> count + " terms");
    }

    static ModelCheck says(String words) {
        return model -> mentions(model, words) ? Optional.empty() : Optional.of("no note with \"" + words + "\"");
    }

    static ModelCheck saysNot(String words) {
        return model -> mentions(model, words) ? Optional.of("a note with \"" + words + "\"") : Optional.empty();
    }

    private static boolean mentions(Model model, String words) {
        return model.notes().stream().anyMatch(note -> note.text().contains(words));
    }

    private static Map<String, Term> terms(Model model) {
        Map<String, Term> terms = new LinkedHashMap<>();
        model.equations().forEach(it -> it.terms().forEach(term -> terms.put(it.state() + ":" + term.form(), term)));
        return terms;
    }
}
