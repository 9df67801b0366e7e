package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * A law and how sure its parameters are. Evidence updates it as a Kalman filter does, so what is known exactly stays so.
 */
public record Belief(Law law, double[][] covariance) {

    public Model model() {
        return law.model(covariance);
    }

    /** Without the digits of its constants that it cannot vouch for. */
    public Belief rounded() {
        return new Belief(
                law.rounded(new Cholesky(
                                covariance,
                                IntStream.range(0, covariance.length).toArray())
                        .inverse()),
                covariance);
    }

    /** With the covariance multiplied. */
    public Belief faded(double factor) {
        return new Belief(
                law,
                Arrays.stream(covariance)
                        .map(row -> MathArrays.scale(factor, row))
                        .toArray(double[][]::new));
    }

    /** With each parameter less sure by a share of its size, as one standard deviation. */
    public Belief loosened(double share) {
        double[][] wider = faded(1).covariance;
        double[] sizes = law.sizes();
        for (int p = 0; p < sizes.length; p++) {
            wider[p][p] += Math.pow(share * sizes[p], 2);
        }
        return new Belief(law, wider);
    }

    /** The belief after more readings. */
    public Belief after(Evidence evidence) {
        double[][] narrower = narrowed(evidence);
        double[] step = Arrays.stream(narrower)
                .mapToDouble(row -> Cholesky.dot(row, evidence.gradient()))
                .toArray();
        return new Belief(law.moved(step), narrower);
    }

    /** The χ² that some readings leave once the parameters have moved as far as this belief lets them. */
    public double misfit(Evidence evidence) {
        double[] gradient = evidence.gradient();
        return evidence.misfit()
                - Cholesky.dot(
                        gradient,
                        Arrays.stream(narrowed(evidence))
                                .mapToDouble(row -> Cholesky.dot(row, gradient))
                                .toArray());
    }

    /** How much some evidence knows beside this belief, on average over the parameters. */
    public double weightOf(Evidence evidence) {
        return IntStream.range(0, covariance.length)
                .mapToDouble(p -> Cholesky.dot(covariance[p], evidence.information()[p]))
                .average()
                .orElse(0);
    }

    /** {@code (1 + Σ I)⁻¹ Σ}, worked out in units of the standard deviations. */
    private double[][] narrowed(Evidence evidence) {
        int size = covariance.length;
        if (size == 0) {
            return covariance;
        }
        double[] scale = new double[size];
        Arrays.setAll(scale, p -> Math.sqrt(Math.max(covariance[p][p], 0)));
        RealMatrix correlation = MatrixUtils.createRealMatrix(size, size);
        RealMatrix information = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double both = scale[i] * scale[j];
                correlation.setEntry(i, j, both > 0 ? covariance[i][j] / both : 0);
                information.setEntry(i, j, evidence.information()[i][j] * both);
            }
        }
        RealMatrix solved = new QRDecomposition(
                        correlation.multiply(information).add(MatrixUtils.createRealIdentityMatrix(size)))
                .getSolver()
                .solve(correlation);
        double[][] narrower = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                narrower[i][j] = (solved.getEntry(i, j) + solved.getEntry(j, i)) / 2 * scale[i] * scale[j];
            }
        }
        return narrower;
    }
}
