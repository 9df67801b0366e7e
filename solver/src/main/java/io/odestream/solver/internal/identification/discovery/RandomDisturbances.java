package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import java.util.Optional;

/** The plant is pushed about at random. Taking that as real, and not as weights, undoes a bias toward too little damping. */
final class RandomDisturbances implements ErrorHypothesis {
    @Override
    public Optional<CandidateModel> propose(CandidateModel likeliest, Optional<CandidateModel> best, Means means) {

        return of(likeliest, means);
    }

    static Optional<CandidateModel> of(CandidateModel weighted, Means means) {
        return Optional.of(weighted)
                .filter(it -> !it.isUndisturbed() && !it.cutShort() && means.remain())
                .map(it -> stochastic(it, means))
                .filter(CandidateModel::isExact)
                .or(() -> Optional.of(weighted).filter(CandidateModel::isExact));
    }

    private static CandidateModel stochastic(CandidateModel weighted, Means means) {
        LikelihoodSearch search = new LikelihoodSearch(weighted.data(), weighted.usable(), means);
        HorizonProblem solved = weighted.solved();
        return weighted.with(
                search.improve(search.refit(solved.with(solved.noise().asStochastic()))));
    }
}
