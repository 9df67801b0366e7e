package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Explanation;
import java.util.Optional;

/** The same form as {@link ExactTextbook}, with some readings left out or as an approximation. */
final class Textbook implements Hypothesis {
    @Override
    public Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means) {
        return !investigation.isDifferential() ? Optional.empty() : investigation.textbook.best(means);
    }
}
