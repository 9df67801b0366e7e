package io.odestream.solver.internal.algebra.evidence;

import static io.odestream.solver.internal.algebra.evidence.Regression.TERMS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.settings.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class BoundedFitTest {
    @Property(seed = "1", tries = 150)
    void findsWhatTryingEverySetOfBindingBoundsFinds(@ForAll long seed, @ForAll @IntRange(max = 2) int balances) {
        Regression data = Regression.random(seed);
        Constraints constraints = feasibleConstraints(new Random(seed + 1), balances);

        double[] found = data.evidence().fit(constraints).coefficients();

        assertThat(isFeasible(found, constraints)).as(Arrays.toString(found)).isTrue();
        assertThat(data.chiSquare(found)).isCloseTo(bruteForce(data, constraints), within(1e-5));
    }

    @Test
    void aKnownCoefficientAndABalanceHaveNoVariance() {
        Constraints constraints = new Constraints(
                Map.of(0, new Range(2, 2)), List.of(new Constraints.Equality(new double[] {0, 1, 1, 0}, 0)));

        Estimate fit = Regression.random(1).evidence().fit(constraints);

        assertThat(fit.variance(0)).isZero();
        assertThat(fit.variance(1)).isPositive();
        assertThat(fit.variance(1) + 2 * fit.covariance()[1][2] + fit.variance(2))
                .isCloseTo(0, within(1e-12));
    }

    /** Bounds of all kinds, and balances, that some point is known to meet. */
    private static Constraints feasibleConstraints(Random random, int balances) {
        double[] point = random.doubles(TERMS, -1, 1).toArray();
        Map<Integer, Range> bounds = new HashMap<>();
        for (int term = 0; term < TERMS; term++) {
            double lower = point[term] - random.nextDouble();
            double upper = point[term] + random.nextDouble();
            List<Range> kinds = List.of(
                    Range.ALL,
                    new Range(lower, upper),
                    new Range(lower, Double.POSITIVE_INFINITY),
                    new Range(Double.NEGATIVE_INFINITY, upper),
                    new Range(point[term], point[term]));
            bounds.put(term, kinds.get(random.nextInt(kinds.size())));
        }
        List<Constraints.Equality> equalities = new ArrayList<>();
        for (int b = 0; b < balances; b++) {
            double[] weights = random.ints(TERMS, -1, 3).asDoubleStream().toArray();
            equalities.add(new Constraints.Equality(weights, Cholesky.dot(weights, point)));
        }
        return new Constraints(bounds, equalities);
    }

    private static boolean isFeasible(double[] point, Constraints constraints) {
        return constraints.equalities().stream().allMatch(equality -> Math.abs(equality.shortfall(point)) < 1e-8)
                && IntStream.range(0, TERMS)
                        .allMatch(term -> point[term] >= constraints.range(term).lower() - 1e-8
                                && point[term] <= constraints.range(term).upper() + 1e-8);
    }

    /** Each term is free, on its lower bound or on its upper one. */
    private static double bruteForce(Regression data, Constraints constraints) {
        double best = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < Math.pow(3, TERMS); choice++) {
            List<Constraints.Equality> binding = new ArrayList<>(constraints.equalities());
            for (int term = 0, rest = choice; term < TERMS; term++, rest /= 3) {
                Range range = constraints.range(term);
                if (rest % 3 > 0) {
                    double[] unit = new double[TERMS];
                    unit[term] = 1;
                    binding.add(new Constraints.Equality(unit, rest % 3 == 1 ? range.lower() : range.upper()));
                }
            }
            if (binding.stream().allMatch(equality -> Double.isFinite(equality.total()))) {
                double[] point = lagrange(data, binding);
                best = isFeasible(point, constraints) ? Math.min(best, data.chiSquare(point)) : best;
            }
        }
        return best;
    }

    private static double[] lagrange(Regression data, List<Constraints.Equality> equalities) {
        int size = TERMS + equalities.size();
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        matrix.setSubMatrix(data.design().transposeMultiply(data.design()).getData(), 0, 0);
        RealVector right = data.design().preMultiply(data.targets());
        for (int e = 0; e < equalities.size(); e++) {
            double[] weights = Arrays.copyOf(equalities.get(e).weights(), size);
            matrix.setRow(TERMS + e, weights);
            matrix.setColumn(TERMS + e, weights);
            right = right.append(equalities.get(e).total());
        }
        return new SingularValueDecomposition(matrix)
                .getSolver()
                .solve(right)
                .getSubVector(0, TERMS)
                .toArray();
    }
}
