package io.odestream.solver.internal.algebra.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class EvidenceTest {
    private static final Offset<Double> ROUNDING = within(1e-8);
    private static final double[] ANYWHERE = {0.3, -2, 1.5, 4};

    private final Regression first = Regression.random(1);
    private final Regression second = Regression.random(2);

    @Test
    void givesTheSumOfSquaresAboutAnyCentre() {
        Evidence moved = first.evidence().about(second.centre());

        assertThat(moved.chiSquare(ANYWHERE)).isCloseTo(first.chiSquare(ANYWHERE), ROUNDING);
    }

    @Test
    void addsSubtractsAndForgets() {
        Evidence mixed = first.evidence().times(0.5).plus(second.evidence(), 3).plus(second.evidence(), -1);

        assertThat(mixed.chiSquare(ANYWHERE))
                .isCloseTo(0.5 * first.chiSquare(ANYWHERE) + 2 * second.chiSquare(ANYWHERE), ROUNDING);
    }

    @Test
    void fitsLikePlainLeastSquares() {
        RealMatrix covariance = MatrixUtils.inverse(first.design().transposeMultiply(first.design()));

        Estimate fit = first.evidence().fit();

        assertThat(fit.coefficients()).containsExactly(first.fit(Regression.ALL), ROUNDING);
        assertThat(fit.covariance()[1]).containsExactly(covariance.getRow(1), ROUNDING);
    }

    @Test
    void fitsASubsetWithTheOtherTermsAtZero() {
        Estimate fit = first.evidence().on(new int[] {1, 3}).fit();

        assertThat(fit.coefficients()).containsExactly(first.fit(1, 3), ROUNDING);
        assertThat(fit.chiSquare()).isCloseTo(first.chiSquare(first.fit(1, 3)), ROUNDING);
    }

    @Test
    void theLeastChiSquareIsThatOfTheFit() {
        assertThat(first.evidence().on(new int[] {1, 3}).leastChiSquare())
                .isCloseTo(first.chiSquare(first.fit(1, 3)), ROUNDING);
    }

    @Test
    void aScoreIsTheGainOfRefittingWithTheTerm() {
        Scores scores = first.evidence().scores(new int[] {1, 3});

        assertThat(scores.gain(2))
                .isCloseTo(first.chiSquare(first.fit(1, 3)) - first.chiSquare(first.fit(1, 2, 3)), ROUNDING);
        assertThat(scores.pull()[2] / scores.information()[2]).isCloseTo(first.fit(1, 2, 3)[2], ROUNDING);
        assertThat(scores.gain(1)).isZero();
    }

    @Test
    void theEvidenceOnAChangeIsChowsTest() {
        int[] old = {0, 2};
        Evidence earlier = first.evidence().on(old);
        double[] change = second.fit(Regression.ALL);
        Arrays.setAll(change, term -> change[term] - first.fit(old)[term]);

        Evidence evidence = second.evidence().changeSince(earlier);

        assertThat(evidence.misfit())
                .isCloseTo(earlier.plus(second.evidence().on(old)).fit().chiSquare(), ROUNDING);
        assertThat(evidence.fit().coefficients()).containsExactly(change, ROUNDING);
        assertThat(evidence.fit().chiSquare())
                .isCloseTo(first.chiSquare(first.fit(old)) + second.chiSquare(second.fit(Regression.ALL)), ROUNDING);
    }

    @Test
    void twinTermsStillFitAndGetHugeVariances() {
        first.design().setColumn(3, first.design().getColumn(0));

        Estimate fit = first.evidence().fit();

        assertThat(fit.chiSquare()).isCloseTo(first.chiSquare(first.fit(0, 1, 2)), within(1e-6));
        assertThat(fit.variance(3)).isGreaterThan(1e9 * fit.variance(1));
        assertThat(first.evidence().scores(new int[] {0}).gain(3)).isZero();
    }
}
