package io.odestream.solver.internal.estimation.validation;

import org.hipparchus.special.Erf;

/** χ² values as standard deviations of a normal variable, by the cube-root transform of Wilson and Hilferty (1931). */
public final class ChiSquare {
    private ChiSquare() {}

    /** How many standard deviations above its expectation a χ² value is. */
    public static double deviations(double value, double freedom) {
        if (freedom <= 0) {
            return 0;
        }
        double variance = 2 / (9 * freedom);
        return (Math.cbrt(Math.max(value, 0) / freedom) - 1 + variance) / Math.sqrt(variance);
    }

    /** The number of standard deviations that a normal variable exceeds with some probability. */
    public static double deviationsAt(double probability) {
        return Math.sqrt(2) * Erf.erfcInv(2 * probability);
    }
}
