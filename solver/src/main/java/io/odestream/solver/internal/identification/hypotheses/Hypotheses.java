package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries each kind of model on a plant, the quickest first, until one leaves nothing but noise. The {@link Criterion} compares them. */
public final class Hypotheses {
    /** Each kind may use this share of the work that is left. */
    static final double SHARE = 0.5;

    private static final List<Hypothesis> KINDS = List.of(
            new ExactTextbook(),
            new InputResponses(),
            new NoisyInputs(),
            new Textbook(),
            new SeparateStates(),
            new DelayedTextbook(),
            new SecondOrder());

    private Hypotheses() {}

    /** The best equations of any kind; none if nothing can be fitted. */
    public static Optional<Explanation> best(Inquiry inquiry, Means means) {
        return best(new Investigation(inquiry), means);
    }

    /** Each state's response to the inputs, which is the quickest kind to find. */
    public static Optional<Explanation> responses(Inquiry inquiry, Means means) {
        return new Investigation(inquiry).responses(means);
    }

    /** Equations that are better than a fit in the textbook form, if there are any. */
    public static Optional<Explanation> betterThan(TextbookFit fit, Inquiry inquiry, Means means) {
        Investigation investigation = new Investigation(inquiry);
        investigation.textbook.take(fit);
        return best(investigation, means)
                .filter(best -> investigation.textbook.fitBehind(best).isEmpty());
    }

    static Optional<Explanation> best(Investigation investigation, Means means) {
        Criterion criterion = investigation.inquiry.criterion();
        Optional<Explanation> best = Optional.empty();
        for (Hypothesis kind : KINDS) {
            if (best.filter(it -> it.merit().explainsAll() && !kind.maySimplify(it))
                    .isEmpty()) {
                Means own = means.share(SHARE)
                        .against(best.filter(Explanation::converged).map(Explanation::merit));
                Optional<Explanation> rival = kind.explain(investigation, best, own);
                best = criterion.best(Stream.concat(best.stream(), rival.stream()), Explanation::merit);
            }
        }
        return best;
    }
}
