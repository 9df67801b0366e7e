package io.odestream.solver.internal.identification.discovery;

import java.util.Optional;

/**
 * Neighbouring readings share their errors. A filter in a sensor does that, and a fit then takes noise for movement of
 * the plant.  Readings further apart have errors of their own, and
 * hold nearly all the information.
 */
final class CorrelatedNoise implements ErrorHypothesis {

    @Override
    public Optional<CandidateModel> propose(CandidateModel likeliest, Optional<CandidateModel> best, Means means) {
        CandidateModel dense = best.orElse(likeliest);
        return Thinning.candidates(dense.data()).stream()
                .filter(thinner -> means.remain())
                .map(thinner -> TermSearch.of(thinner, dense.usable(), means))
                .flatMap(Optional::stream)
                .filter(thinned -> thinned.fit().terms().length <= dense.fit().terms().length && thinned.explainsAll())
                .findFirst();
    }
}
