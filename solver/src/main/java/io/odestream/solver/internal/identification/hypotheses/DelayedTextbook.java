package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.identification.constants.ConstantSearch;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The textbook form with a dead time on some inputs, for a plant that is not linear. */
final class DelayedTextbook implements Hypothesis {
    /** A dead time is kept if it is so many standard errors above zero. */
    private static final double SURE = 3;

    @Override
    public Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means) {
        return !investigation.isDifferential()
                        || !Search.isAffordable(investigation.inquiry.data(), means)
                        || investigation.deadTimes().isEmpty()
                ? Optional.empty()
                : find(investigation.inquiry, investigation.deadTimes(), means);
    }

    /** A response takes a bend or a hidden lag for dead time too, so those that then come to nothing are taken out. */
    static Optional<Explanation> find(Inquiry inquiry, Map<String, Double> deadTimes, Means means) {
        FittedLaw found = ConstantSearch.find(inquiry, deadTimes, means);
        if (found == null) {
            return Optional.empty();
        }
        Map<String, Double> sure = new TreeMap<>(deadTimes);
        for (Term term : JointCovariance.terms(found.model().equations())) {
            boolean vanished = term.constants().size() == 1
                    && term.constants().get(0).value()
                            < SURE * term.constants().get(0).stdError();
            sure.keySet()
                    .removeIf(input -> vanished && term.form().contains("delay(" + TermParser.spell(input) + ", ?)"));
        }
        return sure.size() == deadTimes.size() || found.model().status() == Status.POOR_FIT
                ? Optional.of(Explanation.of(found))
                : find(inquiry, sure, means);
    }
}
