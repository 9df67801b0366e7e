package io.odestream.solver.internal.estimation.horizon;

/**
 * A solved problem with the marginal likelihood of its data.
 *
 * @param deviance minus twice the log of that likelihood, up to a constant; infinite if the solve broke down
 */
public record Likelihood(HorizonProblem optimum, double deviance, int iterations) {

    public int[] terms() {
        return optimum.terms();
    }

    public boolean failed() {
        return !Double.isFinite(deviance);
    }
}
