package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.FAR_BETTER;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.COARSER;

import java.util.Optional;

/**
 * Neighbouring readings share their errors. A filter in a sensor does that, and a fit then takes noise for movement of
 * the plant. So does a disturbance that is strong within an element. Readings further apart have errors of their own, and
 * hold nearly all the information.
 */
final class CorrelatedNoise implements ErrorHypothesis {

    @Override
    public Optional<CandidateModel> propose(CandidateModel likeliest, Optional<CandidateModel> best, Means means) {
        CandidateModel dense = best.orElse(likeliest);
        Optional<CandidateModel> first = Optional.empty();
        for (Dataset thinner : Thinning.candidates(dense.data())) {
            Optional<CandidateModel> thinned = Optional.of(thinner)
                    .filter(it -> means.remain())
                    .flatMap(it -> TermSearch.of(it, dense.usable(), means))
                    .flatMap(it -> RandomDisturbances.of(it, means))
                    .filter(it -> it.fit().terms().length <= dense.fit().terms().length);
            if (thinned.filter(CandidateModel::explainsAll).isPresent()) {
                return thinned;
            }
            first = first.or(() -> thinned.filter(it -> accountsFor(it, dense)));
        }
        return first;
    }

    /** Whether thinned readings show that the disturbances of dense ones were filtered noise, or too quick for their mesh. */
    private static boolean accountsFor(CandidateModel thinned, CandidateModel dense) {
        double ratio = thinned.disturbanceOver(dense);
        boolean filtered = ratio < 1 / FAR_BETTER;
        boolean tooQuick =
                ratio < FAR_BETTER && thinned.elementLength() < COARSER * dense.elementLength() && !dense.isExact();
        return filtered || tooQuick;
    }
}
