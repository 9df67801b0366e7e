package io.odestream.solver.internal.identification.discovery;

import java.util.Optional;

/** The equations hold exactly, and each reading has an error of its own. */
final class WhiteSensorNoise implements ErrorHypothesis {
    @Override
    public Optional<CandidateModel> propose(CandidateModel likeliest, Optional<CandidateModel> best, Means means) {
        return Optional.of(likeliest).filter(CandidateModel::explainsAll);
    }
}
