package io.odestream.solver.internal.identification.discovery;

import java.util.Optional;

/** No terms are exact, and the best are those that predict well with few; see {@link Parsimony}. */
final class Misfit {
    private Misfit() {}

    /** The best approximation; none if an exact model stands whose disturbances are what limits any prediction. */
    static Optional<CandidateModel> approximation(
            CandidateModel likeliest, Optional<CandidateModel> best, Means means) {
        if (means.goal() == Search.Goal.EXACT
                || best.filter(CandidateModel::explainsAll).isPresent()) {
            return Optional.empty();
        }
        CandidateModel start = coarse(best.orElse(likeliest), means);
        Parsimony parsimony = new Parsimony(start.data(), start.usable(), means);
        return Optional.of(start.fit())
                .filter(fit -> !fit.failed())
                .map(best.isPresent() ? parsimony::challenge : parsimony::choose)
                .map(start::approximatedBy);
    }

    /** The finest meshes serve only to follow disturbances, which the long run of an approximation does not. */
    private static CandidateModel coarse(CandidateModel model, Means means) {
        double length = model.data().firstElementLength() / 2;
        return length > model.elementLength()
                ? model.refitted(model.data(), length, new LikelihoodSearch(model.data(), model.usable(), means))
                : model;
    }
}
