package io.odestream.solver.internal.results.simulation;

/**
 * How much error and work a run is allowed. One that runs out of steps is oscillating ever faster, and has blown up.
 *
 * @param tolerance the error of an explicit step, as a share of a variable's scale
 * @param spareSteps the implicit steps that it has to begin with
 * @param stepsPerInterval those that it gains with each interval that it crosses implicitly
 */
record StepAllowance(double tolerance, long spareSteps, int stepsPerInterval) {
    /** Enough for two cycles between any two rows, and some thousands more. */
    static final StepAllowance FULL = new StepAllowance(1e-8, 500_000, 200);

    /** For runs that only give scales, errors against readings, or differences from a run that takes the same steps. */
    static final StepAllowance ROUGH = new StepAllowance(1e-4, FULL.spareSteps, FULL.stepsPerInterval);

    /**
     * A band needs fewer digits, and a draw that needs far more work than the model's own run has run away. An evaluation of
     * the explicit method gets about as far as a step of the implicit one.
     */
    static StepAllowance forDraws(long implicitSteps, double evaluationsPerInterval) {
        return new StepAllowance(1e-6, 10_000 + 2 * implicitSteps, 20 + (int) (3 * evaluationsPerInterval));
    }
}
