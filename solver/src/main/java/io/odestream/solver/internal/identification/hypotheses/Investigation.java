package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.constants.DeadTimeScan;
import io.odestream.solver.internal.identification.constants.StartingValues;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.responses.Features;
import io.odestream.solver.internal.identification.responses.ResponseChoice;
import io.odestream.solver.internal.identification.responses.ResponseLaw;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the hypotheses about one plant share: its readings, and the searches that are made only once. */
final class Investigation {
    final Inquiry inquiry;
    final TextbookSearch textbook;

    private @Nullable Map<String, Double> deadTimes;

    private final Map<String, FittedLaw> responses = new LinkedHashMap<>();

    /** The states whose search for a response has ended within its budget. */
    private final Set<String> finished = new HashSet<>();

    private final Map<Boolean, Function<String, double[]>> starts = new HashMap<>();

    Investigation(Inquiry inquiry) {
        this.inquiry = inquiry;
        textbook = new TextbookSearch(inquiry);
    }

    List<String> states() {
        return inquiry.variables().states();
    }

    boolean isStatic(String state) {
        return inquiry.variables().orders().get(states().indexOf(state)) == 0;
    }

    /** Whether a state's dynamics are to be chosen. What a user states of its terms is about the textbook form, and keeps it. */
    boolean isOpen(String state) {
        Settings settings = inquiry.settings();
        boolean noMemory = settings.knowledge().forbidden().stream()
                .anyMatch(term -> term.state().equals(state)
                        && Library.candidate(inquiry.variables(), term)
                                .formula()
                                .looksBack());
        return settings.chooseDynamics()
                && !noMemory
                && !settings.orders().containsKey(state)
                && !inquiry.plant().constrains(state);
    }

    /** The states that could be responses to the inputs. */
    List<String> responders() {
        return inquiry.variables().inputs().isEmpty()
                ? List.of()
                : states().stream().filter(this::isOpen).toList();
    }

    /** Seeks the best response to the inputs of each of those, and returns them if every state has one. */
    Optional<Explanation> responses(Means means) {
        List<String> open = responders();
        for (int done = 0; done < open.size(); done++) {
            String state = open.get(done);
            Means own = means.share(1.0 / (open.size() - done));
            if (!finished.contains(state)) {
                find(state, List.of(), true, own).ifPresent(law -> responses.put(state, law));
            }
            if (own.remain()) {
                finished.add(state);
            }
        }
        return responses();
    }

    /** The responses that have been found, if every state has one. */
    Optional<Explanation> responses() {
        return Optional.of(List.copyOf(responses.values()))
                .filter(all -> all.size() == states().size())
                .map(Explanation::new);
    }

    Optional<FittedLaw> response(String state) {
        return Optional.ofNullable(responses.get(state));
    }

    /** A response that fits poorly says nothing of dead times or hidden states. */
    Optional<FittedLaw> fittingResponse(String state) {
        return response(state).filter(it -> it.model().status() != Status.POOR_FIT);
    }

    /** Whether a horizon problem can be made of all the states: one moves, and none is set to be static. */
    boolean isDifferential() {
        return inquiry.data().survey().moves() && states().stream().noneMatch(this::isStatic);
    }

    /**
     * For each input that seems to have one, the dead time to start from: the shortest with which it reaches a state's
     * response, if that fits, or else what a scan with all the terms finds.
     */
    Map<String, Double> deadTimes() {
        if (deadTimes == null) {
            Map<String, Double> found = new TreeMap<>();
            states().forEach(state -> fittingResponse(state)
                    .ifPresent(it -> ((ResponseLaw) it.law())
                            .deadTimes()
                            .forEach((input, time) -> found.merge(input, time, Math::min))));
            boolean open = states().stream().allMatch(state -> response(state).isPresent());
            DeadTimeScan scan = open ? new DeadTimeScan(inquiry) : null;
            for (String input : inquiry.variables().inputs()) {
                if (scan != null && found.getOrDefault(input, 0.0) == 0) {
                    found.put(input, scan.of(input, found));
                }
            }
            found.values().removeIf(time -> time == 0);
            deadTimes = found;
        }
        return deadTimes;
    }

    /** A state's best static equation in the inputs and some other states. */
    Optional<FittedLaw> staticLaw(String state, List<String> others, Means means) {
        return find(state, others, false, means.share(1.0 / states().size()));
    }

    private Optional<FittedLaw> find(String state, List<String> others, boolean dynamic, Means means) {
        Variables variables = inquiry.variables();
        List<String> names = variables.names();
        int[] absent = IntStream.range(0, variables.size())
                .filter(v -> !others.contains(names.get(v)))
                .toArray();
        List<String> terms = inquiry.plant().library().candidates().stream()
                .filter(it -> it.equation() == states().indexOf(state)
                        && Arrays.stream(absent).noneMatch(it.formula()::uses))
                .filter(it -> !dynamic || !it.formula().looksBack())
                .map(Candidate::spelling)
                .toList();
        int[] delayable =
                IntStream.range(variables.size(), dynamic ? names.size() : 0).toArray();
        boolean written =
                terms.stream().anyMatch(term -> !Form.of(term, names).slots().isEmpty());
        // A constant is scanned on a regression of the state or of its rate, and a response may be near either.
        Stream<FittedLaw> rivals = (dynamic && written ? Stream.of(false, true) : Stream.of(!dynamic))
                .map(asStatic -> Features.of(
                        Inquiry.withTime(names),
                        terms,
                        delayable,
                        starts.computeIfAbsent(
                                asStatic,
                                it -> StartingValues.of(inquiry, it, means.budget())
                                        .get(0))))
                .flatMap(features ->
                        Stream.ofNullable(ResponseChoice.find(inquiry, state, features, dynamic, means.budget())));
        return inquiry.criterion().best(rivals, FittedLaw::merit);
    }
}
