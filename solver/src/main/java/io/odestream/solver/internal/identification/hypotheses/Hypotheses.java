package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.constants.Collocations;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.laws.Criterion;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Means;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries each kind of model on a plant, the simplest first, until one leaves nothing but noise. One criterion compares them. */
public final class Hypotheses {
    /** The share of the textbook search's budget for each of its later variants. */
    static final double LATER_SHARE = 0.25;

    private static final List<Hypothesis> BEYOND_THE_TEXTBOOK = List.of(
            new InputResponses(), new NoisyInputs(), new SeparateStates(), new DelayedTextbook(), new SecondOrder());

    private Hypotheses() {}

    /** The best equations of any kind; none if nothing can be fitted. */
    public static Optional<Explanation> best(Inquiry inquiry, Means means) {
        Investigation investigation = new Investigation(inquiry, means);
        return best(investigation, new Textbook().explain(investigation));
    }

    /** Each state's response to the inputs, which is the quickest kind to find. */
    public static Optional<Explanation> responses(Inquiry inquiry, Means means) {
        return new InputResponses().explain(new Investigation(inquiry, means));
    }

    /** Equations that are better than a finding in the textbook form, if there are any. */
    public static Optional<Explanation> betterThan(TextbookFit finding, Inquiry inquiry, Means means) {
        if ((finding.explainsAll() && BEYOND_THE_TEXTBOOK.stream().noneMatch(it -> it.maySimplify(finding.model())))
                || !inquiry.settings().chooseDynamics()) {
            return Optional.empty();
        }
        Explanation textbook = Explanation.of(Collocations.law(inquiry, finding));
        return best(new Investigation(inquiry, means), Optional.of(textbook)).filter(best -> !best.equals(textbook));
    }

    private static Optional<Explanation> best(Investigation investigation, Optional<Explanation> textbook) {
        Criterion criterion = Criterion.of(investigation.inquiry);
        Optional<Explanation> best = textbook;
        for (Hypothesis hypothesis : BEYOND_THE_TEXTBOOK) {
            investigation.explained = best.map(it -> it.merit().explainsAll()).orElse(false);
            if (investigation.explained
                    && !(best.equals(textbook)
                            && hypothesis.maySimplify(
                                    best.orElseThrow().laws().get(0).model()))) {
                continue;
            }
            investigation.exact = best.map(it -> it.merit().exact()).orElse(false);
            investigation.converged = best.map(Explanation::converged).orElse(false);
            Optional<Explanation> rival = hypothesis.explain(investigation);
            best = criterion.best(Stream.concat(best.stream(), rival.stream()), Explanation::merit);
        }
        return best;
    }
}
