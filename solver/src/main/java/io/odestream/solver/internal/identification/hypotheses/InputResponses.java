package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.laws.Explanation;
import java.util.List;
import java.util.Optional;

/** Each state is a response to the inputs alone, through dead times and hidden linear dynamics. */
final class InputResponses implements Hypothesis {

    @Override
    public Optional<Explanation> explain(Investigation investigation) {
        List<String> states = investigation.states();
        return states.stream().allMatch(state -> investigation.response(state).isPresent())
                ? Optional.of(new Explanation(states.stream()
                        .flatMap(state -> investigation.response(state).stream())
                        .toList()))
                : Optional.empty();
    }
}
