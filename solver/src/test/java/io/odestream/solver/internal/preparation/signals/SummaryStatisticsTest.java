package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.fixtures.Sensing;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryStatisticsTest {
    private static final double[] VALUES = {9, 2, 4, 4, 7, 4, 5, 5};

    @Test
    void givesTheTextbookValuesAndLeavesItsArgumentAlone() {
        double[] values = VALUES.clone();

        assertThat(Statistics.mean(values)).isEqualTo(5);
        assertThat(Statistics.variance(values)).isEqualTo(4);
        assertThat(Statistics.rootMeanSquare(values)).isEqualTo(Math.sqrt(29));
        assertThat(Statistics.median(values)).isEqualTo(5);
        assertThat(Statistics.steps(values)).containsExactly(7, 2, 0, 3, 3, 1, 0);
        assertThat(values).isEqualTo(VALUES);
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "0.25, 4", "0.8, 7", "1, 9"})
    void quantilesRunFromTheLeastValueToTheGreatest(double share, double value) {
        assertThat(Statistics.quantile(VALUES, share)).isEqualTo(value);
    }

    @Test
    void noValuesGiveZeroRatherThanNaN() {
        double[] none = {};

        assertThat(List.of(
                        Statistics.mean(none),
                        Statistics.variance(none),
                        Statistics.median(none),
                        Statistics.correlation(none, none),
                        Statistics.scale(none, 0)))
                .containsOnly(0.0);
    }

    @Test
    void aFallingLineCorrelatesByMinusOneAndAConstantNotAtAll() {
        assertThat(Statistics.correlation(
                        VALUES, Arrays.stream(VALUES).map(x -> 7 - 3 * x).toArray()))
                .isCloseTo(-1, within(1e-15));
        assertThat(Statistics.correlation(VALUES, new double[VALUES.length])).isZero();
    }

    @Property(tries = 20, seed = "1")
    void theScaleOfErrorsIsUntouchedByATenthOfOutliers(@ForAll long seed) {
        double[] errors =
                Sensing.noisy(2000, time -> time % 10 == 0 ? 1000 : 0, 3, seed).values();

        assertThat(Statistics.scale(errors, 0)).isCloseTo(3, withinPercentage(7));
    }
}
