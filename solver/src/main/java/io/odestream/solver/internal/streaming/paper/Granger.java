package io.odestream.solver.internal.streaming.paper;

import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * Granger's test with one lag: whether {@code cause(t − 1)} helps to predict {@code effect(t)} beyond a constant and
 * {@code effect(t − 1)}. Both p-values are 0 for a cause that the test cannot judge, as it repeats those two.
 *
 * @param byF the p-value from the F distribution
 * @param byChiSquare the p-value from the χ² distribution
 */
record Granger(double byF, double byChiSquare) {
    /** The customary level at which the Dickey-Fuller test calls a series stationary. */
    private static final double STATIONARY = 0.05;

    /** Tests series that come in separate pieces, as they are. */
    static Granger test(List<double[]> cause, List<double[]> effect) {
        Regression regression = new Regression(3);
        for (int piece = 0; piece < effect.size(); piece++) {
            double[] x = cause.get(piece);
            double[] y = effect.get(piece);
            for (int t = 1; t < y.length; t++) {
                regression.add(1, y[t - 1], x[t - 1], y[t]);
            }
        }
        if (regression.firstDependent(0, 1, 2) >= 0) {
            return new Granger(0, 0);
        }
        // With one lag, F is the square of the cause's t statistic.
        Regression.Ordinary fit = regression.fit(0, 1, 2);
        double f = Math.min(Math.pow(fit.statistic(2), 2), Float.MAX_VALUE);
        double chiSquare = f * (fit.freedom() + 3) / fit.freedom();
        return new Granger(
                1 - new FDistribution(1, fit.freedom()).cumulativeProbability(f),
                1 - new ChiSquaredDistribution(1).cumulativeProbability(chiSquare));
    }

    /**
     * The p-value that the screen goes by. If the Dickey-Fuller test leaves a unit root in either series, their
     * differences are tested too and the smaller p-value counts: that test sees a unit root in any densely sampled signal,
     * and differences alone hide true terms, such as the product in the Lotka-Volterra equations.
     */
    static double screen(List<double[]> cause, List<double[]> effect) {
        double plain = test(cause, effect).pValue();
        return plain == 0 || (isStationary(effect) && isStationary(cause))
                ? plain
                : Math.min(plain, test(differenced(cause), differenced(effect)).pValue());
    }

    private static boolean isStationary(List<double[]> series) {
        return DickeyFuller.pValue(DickeyFuller.statistic(series)) < STATIONARY;
    }

    private static List<double[]> differenced(List<double[]> series) {
        return series.stream().map(FiniteDifferences::of).toList();
    }

    /** The mean over the tests, which is what the paper compares with its threshold. */
    double pValue() {
        return (byF + byChiSquare) / 2;
    }
}
