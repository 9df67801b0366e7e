package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.constants.DeadTimeScan;
import io.odestream.solver.internal.identification.constants.StartingValues;
import io.odestream.solver.internal.identification.laws.Criterion;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Means;
import io.odestream.solver.internal.identification.responses.Features;
import io.odestream.solver.internal.identification.responses.ResponseLaw;
import io.odestream.solver.internal.identification.responses.Responses;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the hypotheses about one plant share: its readings, and each state's response, which is sought once. */
final class Investigation {
    final Inquiry inquiry;
    final Means means;

    /** Whether the best equations so far can be trusted. */
    boolean converged;

    /** Whether what they leave is white, be it noise or disturbances. */
    boolean exact;

    /** Whether they leave nothing but noise. */
    boolean explained;

    private @Nullable Map<String, Double> deadTimes;

    private final Map<String, Optional<FittedLaw>> responses = new HashMap<>();
    private final Map<Boolean, Function<String, double[]>> starts = new HashMap<>();

    Investigation(Inquiry inquiry, Means means) {
        this.inquiry = inquiry;
        this.means = means;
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

    /** A state's best response to the inputs, if its dynamics are open. */
    Optional<FittedLaw> response(String state) {
        return responses.computeIfAbsent(
                state,
                name -> isOpen(name) && !inquiry.variables().inputs().isEmpty()
                        ? find(name, List.of(), true)
                        : Optional.empty());
    }

    /** Whether a horizon problem can be made of all the states: one moves, and none is set to be static. */
    boolean isDifferential() {
        return inquiry.data().survey().moves() && states().stream().noneMatch(this::isStatic);
    }

    /**
     * For each input that seems to have one, the dead time to start from: the shortest with which it reaches a state's
     * response, or else what a scan with all the terms finds.
     */
    Map<String, Double> deadTimes() {
        if (deadTimes == null) {
            Map<String, Double> found = new TreeMap<>();
            states().forEach(state -> response(state)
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
    Optional<FittedLaw> staticLaw(String state, List<String> others) {
        return find(state, others, false);
    }

    private Optional<FittedLaw> find(String state, List<String> others, boolean dynamic) {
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
                                asStatic, it -> StartingValues.of(inquiry, it).get(0))))
                .flatMap(features -> Stream.ofNullable(
                        Responses.find(inquiry, state, features, dynamic, means.operations() / states().size())));
        return Criterion.of(inquiry).best(rivals, FittedLaw::merit);
    }
}
