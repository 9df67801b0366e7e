package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Explanation;
import java.util.Optional;

/** Each state is a response to the inputs alone, through dead times and hidden linear dynamics. */
final class InputResponses implements Hypothesis {
    /** Against exact equations, they must come near with this share of their budget before they get the rest. */
    private static final double FIRST_LOOK = 0.1;

    @Override
    public Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means) {
        Merit exact = means.incumbent().filter(Merit::exact).orElse(null);
        if (exact == null) {
            return investigation.responses(means);
        }
        Optional<Explanation> rough = investigation.responses(means.share(FIRST_LOOK));
        return rough.filter(it -> Criterion.predictsFarWorse(it.merit(), exact)).isPresent()
                ? rough
                : investigation.responses(means);
    }
}
