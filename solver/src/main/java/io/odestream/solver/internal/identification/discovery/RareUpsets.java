package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.preparation.mesh.Stretch;
import java.util.List;
import java.util.Optional;

/** The equations hold exactly but for a few {@link Upsets}, which are left out. */
final class RareUpsets implements ErrorHypothesis {
    @Override
    public Optional<CandidateModel> propose(CandidateModel likeliest, Optional<CandidateModel> best, Means means) {
        Optional<CandidateModel> trial = Optional.of(likeliest);
        for (int pass = 0;
                pass < TermSearch.PASSES
                        && trial.filter(it -> !it.explainsAll()).isPresent();
                pass++) {
            trial = withoutUpsets(trial.get(), means);
        }
        return trial.filter(CandidateModel::explainsAll);
    }

    /** The terms are sought again only if the upsets were most of what disturbed the old ones. */
    private static Optional<CandidateModel> withoutUpsets(CandidateModel model, Means means) {
        List<Stretch> upsets = means.remain() ? Upsets.in(model.solved()) : List.of();
        Dataset calm = model.data().without(upsets);
        return Optional.of(model)
                .filter(it -> !upsets.isEmpty() && calm.mesh(it.elementLength()).length() >= 2)
                .map(it -> it.refitted(calm, it.elementLength(), new LikelihoodSearch(calm, it.usable(), means)))
                .filter(it -> it.isUndisturbed() || it.disturbanceOver(model) < 1 / CorrelatedNoise.SAME_DISTURBANCE)
                .flatMap(it -> TermSearch.of(calm, it.usable(), means));
    }
}
