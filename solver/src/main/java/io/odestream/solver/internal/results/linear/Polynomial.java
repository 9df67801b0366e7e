package io.odestream.solver.internal.results.linear;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A polynomial with exact coefficients, from the highest power down. With rounded ones a repeated time constant would
 * split into a pair, and an integrator would become very slow or unstable.
 */
record Polynomial(List<BigDecimal> coefficients) {
    /** A value that is this small beside its own terms is the rounding of the model's numbers. */
    private static final BigDecimal ROUNDING = BigDecimal.valueOf(1e-14);

    Polynomial {
        coefficients = coefficients.stream()
                .dropWhile(coefficient -> coefficient.signum() == 0)
                .toList();
    }

    int degree() {
        return coefficients.size() - 1;
    }

    boolean hasRoot(BigDecimal root) {
        BigDecimal value = BigDecimal.ZERO;
        BigDecimal size = BigDecimal.ZERO;
        for (BigDecimal coefficient : coefficients) {
            value = value.multiply(root).add(coefficient);
            size = size.multiply(root.abs()).add(coefficient.abs());
        }
        return degree() > 0 && value.abs().compareTo(size.multiply(ROUNDING)) <= 0;
    }

    /** The quotient by {@code s − root}. */
    Polynomial without(BigDecimal root) {
        List<BigDecimal> quotient = new ArrayList<>();
        BigDecimal carried = BigDecimal.ZERO;
        for (BigDecimal coefficient : coefficients.subList(0, degree())) {
            carried = carried.multiply(root).add(coefficient);
            quotient.add(carried);
        }
        return new Polynomial(quotient);
    }

    /** The lowest coefficient that is not zero. */
    double lowest() {
        return coefficients.stream()
                .filter(coefficient -> coefficient.signum() != 0)
                .reduce((higher, lower) -> lower)
                .orElseThrow()
                .doubleValue();
    }

    List<Double> rounded() {
        return coefficients.stream().map(BigDecimal::doubleValue).toList();
    }

    /**
     * The roots, none of which may be zero: the eigenvalues of the companion matrix, in a unit that makes them about 1.
     */
    List<Complex> roots() {
        int degree = degree();
        if (degree < 1) {
            return List.of();
        }
        List<Double> rounded = rounded();
        double unit = Math.pow(Math.abs(rounded.get(degree) / rounded.get(0)), 1.0 / degree);
        RealMatrix companion = MatrixUtils.createRealMatrix(degree, degree);
        for (int k = 0; k < degree; k++) {
            companion.setEntry(0, k, -rounded.get(k + 1) / rounded.get(0) / Math.pow(unit, k + 1.0));
            if (k > 0) {
                companion.setEntry(k, k - 1, 1);
            }
        }
        return Arrays.stream(new EigenDecompositionNonSymmetric(companion).getEigenvalues())
                .map(root -> root.multiply(unit))
                .toList();
    }
}
