package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Explanation;
import java.util.Optional;

/** Every state is measured and driven at once, by terms of the library, and what is left is white. */
final class ExactTextbook implements Hypothesis {
    @Override
    public Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means) {
        return !investigation.isDifferential()
                ? Optional.empty()
                : investigation.textbook.ifExact(
                        means, !investigation.responders().isEmpty());
    }
}
