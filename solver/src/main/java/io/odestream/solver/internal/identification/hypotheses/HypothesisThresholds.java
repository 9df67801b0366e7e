package io.odestream.solver.internal.identification.hypotheses;

/** When a kind of model is worth trying. */
final class HypothesisThresholds {
    /** Few physical equations have so many terms. */
    static final int LONG = 5;

    private HypothesisThresholds() {}
}
