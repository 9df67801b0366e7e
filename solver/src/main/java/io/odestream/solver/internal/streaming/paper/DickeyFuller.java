package io.odestream.solver.internal.streaming.paper;

import java.util.List;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** The Dickey-Fuller test for a unit root: {@code Δyₜ = a + b yₜ₋₁}, against the hypothesis that b is zero. */
final class DickeyFuller {
    /** MacKinnon's (1994) approximation for one series with a constant: the p-value is Φ of a polynomial in τ. */
    private static final PolynomialFunction LOWER_TAIL = new PolynomialFunction(2.1659, 1.4412, 0.038269);

    private static final PolynomialFunction UPPER_TAIL = new PolynomialFunction(1.7339, 0.93202, -0.12745, -0.010368);

    /** The τ at which the two polynomials meet, and those at which they turn back. */
    private static final double JOIN = -1.61;

    private static final double LOWEST = -18.83;
    private static final double HIGHEST = 2.74;

    private DickeyFuller() {}

    /** The statistic τ of a series that comes in separate pieces; minus infinity if it is constant. */
    static double statistic(List<double[]> pieces) {
        Regression regression = new Regression(2);
        for (double[] y : pieces) {
            for (int t = 1; t < y.length; t++) {
                regression.add(1, y[t - 1], y[t] - y[t - 1]);
            }
        }
        return regression.firstDependent(0, 1) >= 0
                ? Double.NEGATIVE_INFINITY
                : regression.fit(0, 1).statistic(1);
    }

    /** A small p-value says that the series is stationary. */
    static double pValue(double statistic) {
        if (statistic < LOWEST || statistic > HIGHEST) {
            return statistic < LOWEST ? 0 : 1;
        }
        return new NormalDistribution()
                .cumulativeProbability((statistic <= JOIN ? LOWER_TAIL : UPPER_TAIL).value(statistic));
    }
}
