package io.odestream.benchmarks.recordings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;

/**
 * The principal components of standardised healthy rows, and the two statistics of a new row. Hotelling's T² is its
 * distance from the mean within the components that are kept. Q, the squared prediction error, is its distance from them.
 */
final class PrincipalComponents {
    /** The fewest components that hold this share of the variance are kept, as is usual. At least one is left for Q. */
    private static final double KEPT_VARIANCE = 0.9;

    /** The share of healthy rows within each limit, as is usual. */
    private static final double CONFIDENCE = 0.99;

    private final double[] means;
    private final double[] scales;
    private final RealMatrix loadings;
    private final double[] variances;
    private final int kept;
    private final double tSquaredLimit;
    private final double qLimit;

    PrincipalComponents(List<double[]> rows) {
        RealMatrix data = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
        double[][] columns = data.transpose().getData();
        means = Arrays.stream(columns).mapToDouble(StatUtils::mean).toArray();
        scales = Arrays.stream(columns)
                .mapToDouble(StatUtils::variance)
                .map(variance -> variance > 0 ? Math.sqrt(variance) : 1)
                .toArray();
        double[][] standardised = rows.stream().map(this::standardised).toArray(double[][]::new);
        EigenDecompositionSymmetric axes =
                new EigenDecompositionSymmetric(new Covariance(standardised).getCovarianceMatrix());
        loadings = axes.getVT();
        variances = axes.getEigenvalues();
        kept = IntStream.range(1, variances.length)
                .filter(count -> StatUtils.sum(variances, 0, count) >= KEPT_VARIANCE * StatUtils.sum(variances))
                .findFirst()
                .orElse(variances.length - 1);
        tSquaredLimit = tSquaredLimit(rows.size(), kept);
        qLimit = qLimit(Arrays.copyOfRange(variances, kept, variances.length));
    }

    /** For a row that was not among the n fitted, T² is {@code k (n² − 1) / (n (n − k))} times an F(k, n − k). */
    private static double tSquaredLimit(double n, double k) {
        return k * (n * n - 1) / (n * (n - k)) * new FDistribution(k, n - k).inverseCumulativeProbability(CONFIDENCE);
    }

    /** Box's approximation: Q is taken as the multiple of a χ² that has the same mean and variance. */
    private static double qLimit(double[] leftOut) {
        double sum = StatUtils.sum(leftOut);
        double squares = StatUtils.sumSq(leftOut);
        return squares / sum * new ChiSquaredDistribution(sum * sum / squares).inverseCumulativeProbability(CONFIDENCE);
    }

    /** T² as a multiple of its limit. */
    double tSquared(double[] row) {
        double[] scores = loadings.operate(standardised(row));
        return IntStream.range(0, kept)
                        .mapToDouble(axis -> scores[axis] * scores[axis] / variances[axis])
                        .sum()
                / tSquaredLimit;
    }

    /** Q as a multiple of its limit. */
    double q(double[] row) {
        double[] scores = loadings.operate(standardised(row));
        return StatUtils.sumSq(scores, kept, scores.length - kept) / qLimit;
    }

    private double[] standardised(double[] row) {
        return IntStream.range(0, row.length)
                .mapToDouble(signal -> (row[signal] - means[signal]) / scales[signal])
                .toArray();
    }
}
