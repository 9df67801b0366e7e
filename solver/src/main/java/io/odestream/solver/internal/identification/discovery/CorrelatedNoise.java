package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.FAR_BETTER;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.COARSER;

import java.util.Optional;
import java.util.function.Predicate;

/**
 * Neighbouring readings share their errors. A filter in a sensor does that, and a fit then takes noise for movement of
 * the plant. So does a disturbance that is strong within an element. Readings further apart have errors of their own, and
 * hold nearly all the information.
 */
final class CorrelatedNoise implements ErrorHypothesis {

    @Override
    public Optional<CandidateModel> propose(CandidateModel likeliest, Optional<CandidateModel> best, Means means) {
        CandidateModel dense = best.orElse(likeliest);
        Optional<CandidateModel> disturbed = Optional.empty();
        for (Dataset thinner : Thinning.candidates(dense.data())) {
            Optional<CandidateModel> thinned =
                    means.remain() ? TermSearch.of(thinner, dense.usable(), means) : Optional.empty();
            Predicate<CandidateModel> asSimple =
                    it -> it.fit().terms().length <= dense.fit().terms().length;
            if (thinned.filter(asSimple).filter(CandidateModel::explainsAll).isPresent()) {
                return thinned;
            } else if (best.isEmpty() && disturbed.isEmpty()) {
                disturbed = thinned.flatMap(it -> RandomDisturbances.of(it, means))
                        .filter(asSimple)
                        .filter(it -> isRandom(it, dense));
            }
        }
        return disturbed;
    }

    /** A random disturbance has the same variance at any spacing, whereas that of a misfit grows with it. */
    private static boolean isRandom(CandidateModel thinned, CandidateModel dense) {
        return thinned.disturbanceOver(dense) < FAR_BETTER && thinned.elementLength() < COARSER * dense.elementLength();
    }
}
