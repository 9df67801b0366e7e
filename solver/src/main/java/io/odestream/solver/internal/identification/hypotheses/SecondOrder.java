package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.responses.ResponseLaw;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The textbook form with an unmeasured rate for each state: inertia or a hidden store, in a plant that is not linear. */
final class SecondOrder implements Hypothesis {
    /** With more states the rates double a search that is already large, and a measured state is seldom what is missing. */
    private static final int MOST_STATES = 3;

    @Override
    public Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means) {
        List<String> states = investigation.states();
        Inquiry inquiry = investigation.inquiry;
        boolean hidden = states.stream()
                .flatMap(state -> investigation.fittingResponse(state).stream())
                .anyMatch(it -> ((ResponseLaw) it.law()).structure().order() > states.size());
        Map<String, Integer> orders =
                states.stream().filter(investigation::isOpen).collect(Collectors.toMap(state -> state, state -> 2));
        // A rate that is missing leaves errors that last.
        if (orders.isEmpty()
                || states.size() > MOST_STATES
                || (best.filter(it -> it.converged() || it.merit().exact()).isPresent() && !hidden)
                || !investigation.isDifferential()) {
            return Optional.empty();
        }
        Inquiry second = inquiry.regrouped(states, inquiry.variables().inputs(), orders);
        return second.data().survey().moves() && Search.isAffordable(second.data(), means)
                ? DelayedTextbook.find(second, investigation.deadTimes(), means)
                : Optional.empty();
    }
}
