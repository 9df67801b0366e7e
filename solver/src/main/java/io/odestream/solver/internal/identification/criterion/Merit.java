package io.odestream.solver.internal.identification.criterion;

/**
 * How well equations do, in figures that add over the states.
 *
 * @param deviance minus twice the log of the likelihood of all the states' readings
 * @param logError the log of the share of each state's variance that held-out prediction misses
 * @param parameters the coefficients and constants
 * @param disturbed the equations that need more than their sensor's noise
 * @param approximate the equations that leave more than noise and disturbances
 * @param powers the terms that are powers or products
 * @param thinned whether only readings far apart were used. Between those a misfit passes for noise
 */
public record Merit(
        double deviance, double logError, int parameters, int disturbed, int approximate, int powers, boolean thinned) {
    /** Errors below this share of a state's deviation are of no practical interest. */
    public static final double GOOD_ENOUGH = 0.005;

    public static double logError(double squaredError, double spread) {
        return Math.log(squaredError / (spread * spread) + GOOD_ENOUGH * GOOD_ENOUGH);
    }

    public Merit plus(Merit other) {
        return new Merit(
                deviance + other.deviance,
                logError + other.logError,
                parameters + other.parameters,
                disturbed + other.disturbed,
                approximate + other.approximate,
                powers + other.powers,
                thinned || other.thinned);
    }

    public boolean exact() {
        return approximate == 0;
    }

    /** Whether nothing but sensor noise is left, so that no other kind of model could do better. */
    public boolean explainsAll() {
        return approximate + disturbed == 0 && !thinned;
    }
}
