package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Some states have equations of their own: a static one in the other signals, or a response to the inputs that leaves only
 * noise. The rest are a smaller plant, which those responses may drive.
 */
final class SeparateStates implements Hypothesis {

    /** Either of two states that determine each other could be the static one, and only the rest tells which is simpler. */
    private static final int FIRST_CHOICES = 2;

    @Override
    public Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means) {
        List<FittedLaw> responses = best.filter(it -> it.merit().explainsAll()).isPresent()
                ? List.of()
                : investigation.states().stream()
                        .flatMap(state -> investigation.response(state).stream())
                        .filter(SeparateStates::isSound)
                        .toList();
        List<FittedLaw> statics = statics(investigation, responses, List.of(), means);
        Stream<List<FittedLaw>> firsts = statics.isEmpty()
                ? Stream.of(List.of())
                : statics.stream().limit(FIRST_CHOICES).map(List::of);
        return investigation
                .inquiry
                .criterion()
                .best(
                        firsts.flatMap(first ->
                                completed(investigation, responses, first, means.share(Hypotheses.SHARE)).stream()),
                        Explanation::merit);
    }

    /** A state that is a function of the others has a differential equation too, whose terms have rivals. */
    @Override
    public boolean maySimplify(Explanation complete) {
        Model model = complete.laws().get(0).model();
        return model.equations().size() > 1 && model.notes().stream().anyMatch(note -> note.kind() == Note.Kind.RIVALS);
    }

    private static Optional<Explanation> completed(
            Investigation investigation, List<FittedLaw> responses, List<FittedLaw> first, Means means) {
        List<FittedLaw> statics = new ArrayList<>(first);
        for (int known = 0; known < statics.size(); known++) {
            statics(investigation, responses, statics, means).stream()
                    .findFirst()
                    .ifPresent(statics::add);
        }
        Explanation separate = new Explanation(
                Stream.concat(responses.stream(), statics.stream()).toList());
        List<String> rest = without(investigation.states(), separate.laws());
        if (separate.laws().isEmpty() || rest.stream().anyMatch(investigation::isStatic)) {
            return Optional.empty();
        }
        List<String> inputs = Stream.concat(
                        investigation.inquiry.variables().inputs().stream(),
                        responses.stream().flatMap(it -> it.law().states().stream()))
                .toList();
        return rest.isEmpty()
                ? Optional.of(separate)
                : Hypotheses.best(smaller(investigation, rest, inputs), means).map(separate::plus);
    }

    /** The equations of the other states that are set to be static, or else could be, the simplest first. */
    private static List<FittedLaw> statics(
            Investigation investigation, List<FittedLaw> responses, List<FittedLaw> known, Means means) {
        List<String> drivers = without(investigation.states(), known);
        List<String> rest = without(drivers, responses);
        boolean given = rest.stream().anyMatch(investigation::isStatic);
        return rest.stream()
                .filter(state -> given
                        ? investigation.isStatic(state)
                        : investigation.isOpen(state) && drivers.size() > 1 && means.remain())
                .flatMap(state ->
                        investigation
                                .staticLaw(
                                        state,
                                        drivers.stream()
                                                .filter(other -> !other.equals(state))
                                                .toList(),
                                        means)
                                .stream())
                .filter(law -> given || isSound(law))
                .sorted(Comparator.comparingInt(law -> law.merit().parameters()))
                .toList();
    }

    private static List<String> without(List<String> states, List<FittedLaw> laws) {
        return states.stream()
                .filter(state -> laws.stream().noneMatch(it -> it.law().states().contains(state)))
                .toList();
    }

    private static boolean isSound(FittedLaw law) {
        return law.merit().explainsAll() && law.model().status() == Status.CONVERGED;
    }

    /** A static state adds nothing that its own drivers do not, so it is an input only if a written term needs it. */
    private static Inquiry smaller(Investigation investigation, List<String> rest, List<String> inputs) {
        List<String> all = Stream.concat(
                        inputs.stream(), investigation.states().stream().filter(state -> !rest.contains(state)))
                .distinct()
                .toList();
        try {
            return investigation.inquiry.regrouped(rest, inputs, Map.of());
        } catch (BadInputException aTermNeedsOne) {
            return investigation.inquiry.regrouped(rest, all, Map.of());
        }
    }
}
