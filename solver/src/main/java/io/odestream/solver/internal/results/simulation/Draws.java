package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/**
 * Coefficients drawn from the normal distribution that a model's covariance describes. They come in mirrored pairs, which
 * centres a band on the model's own run. After the model's own come those of the constants' {@link Tangents}.
 */
public record Draws(double[][] coefficients, List<String> notes) {
    /** More would not move a 95% band visibly, and the time grows with their number. */
    private static final int MOST = 10_000;

    /** Eigenvalues of the correlations below this are rounding. Leaving them out keeps balances exact in every draw. */
    private static final double ROUNDING = 1e-13;

    public static Draws of(Model model, int count, long seed) {
        if (count < 0 || count > MOST) {
            throw new BadInputException("the number of draws must be from 0 to " + MOST + ", not " + count);
        }
        double[][] none = new double[0][];
        if (count == 0) {
            return new Draws(none, List.of());
        }
        Parameters parameters = new Parameters(model);
        List<Term> terms = parameters.terms();
        double[][] covariance = parameters.covariance();
        if (Arrays.stream(covariance).flatMapToDouble(Arrays::stream).allMatch(entry -> entry == 0)) {
            return new Draws(none, List.of("There is no band, as the model states no uncertainty."));
        } else if (!Arrays.stream(covariance).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return new Draws(
                    none, List.of("There is no band, as the uncertainty of a coefficient or constant is unknown."));
        }
        RealMatrix root = squareRoot(covariance);
        RandomGenerator random = new Well19937c(seed);
        double[][] draws = new double[count][covariance.length];
        double[] normal = new double[covariance.length];
        for (int draw = 0; draw < count; draw++) {
            boolean mirrored = draw % 2 == 1;
            Arrays.setAll(normal, i -> mirrored ? -normal[i] : random.nextGaussian());
            double[] error = root.operate(normal);
            Arrays.setAll(
                    draws[draw],
                    i -> i < terms.size()
                            ? terms.get(i).coefficient() + error[i]
                            : terms.get(parameters
                                                    .constants()
                                                    .get(i - terms.size())
                                                    .term())
                                            .coefficient()
                                    * error[i]);
        }
        String independent = "The model has no covariance, so the band treats its coefficients as independent.";
        return new Draws(
                draws, model.covariance().isEmpty() && covariance.length > 1 ? List.of(independent) : List.of());
    }

    /** A matrix R with R Rᵀ = covariance, from the correlations, as coefficients may differ by many orders of size. */
    private static RealMatrix squareRoot(double[][] covariance) {
        int size = covariance.length;
        double[] deviations = new double[size];
        Arrays.setAll(deviations, i -> Math.sqrt(Math.max(covariance[i][i], 0)));
        RealMatrix correlation = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double both = deviations[i] * deviations[j];
                correlation.setEntry(i, j, both > 0 ? covariance[i][j] / both : 0);
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(correlation);
        double[] roots = Arrays.stream(eigen.getEigenvalues())
                .map(value -> value > ROUNDING ? Math.sqrt(value) : 0)
                .toArray();
        return MatrixUtils.createRealDiagonalMatrix(deviations)
                .multiply(eigen.getV())
                .multiply(MatrixUtils.createRealDiagonalMatrix(roots));
    }
}
