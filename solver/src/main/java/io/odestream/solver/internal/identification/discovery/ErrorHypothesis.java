package io.odestream.solver.internal.identification.discovery;

import java.util.Optional;

/** One account of what the terms leave unexplained. A new one is one more of these in {@link Search}. */
interface ErrorHypothesis {
    /**
     * The best model under this account; none if the readings refute it.
     *
     * @param likeliest of all the readings
     * @param best the best that an earlier account has given, if any has
     */
    Optional<CandidateModel> propose(CandidateModel likeliest, Optional<CandidateModel> best, Means means);
}
