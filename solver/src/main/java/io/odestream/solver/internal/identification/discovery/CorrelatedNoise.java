package io.odestream.solver.internal.identification.discovery;

import java.util.Optional;

/**
 * Neighbouring readings share their errors. A filter in a sensor does that, and a fit then takes noise for movement of
 * the plant. So does a disturbance that is strong within an element. Readings further apart have errors of their own, and
 * hold nearly all the information.
 */
final class CorrelatedNoise implements ErrorHypothesis {
    /** A random disturbance has the same variance at any spacing, within this factor; that of a misfit grows with it. */
    static final double SAME_DISTURBANCE = 2;

    /** On a mesh this many times coarser than the data ask for, any misfit passes for a random disturbance. */
    private static final double COARSER = 4;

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
        boolean filtered = ratio < 1 / SAME_DISTURBANCE;
        boolean tooQuick = ratio < SAME_DISTURBANCE
                && thinned.elementLength() < COARSER * dense.elementLength()
                && !dense.isExact();
        return filtered || tooQuick;
    }
}
