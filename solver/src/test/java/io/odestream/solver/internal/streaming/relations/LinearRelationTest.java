package io.odestream.solver.internal.streaming.relations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearRelationTest {
    /** A residual of 1 in each of 300 rows, under {@code x = pole * delay(x, 1)}. */
    @ParameterizedTest
    @CsvSource({"0.9, 10", "1, 300", "1.1, 1"})
    void theDistanceIsThatOfAFreeRunUnlessThatWouldExplode(double pole, double distance) {
        LinearRelation relation = new LinearRelation(
                0, List.of(Regressor.of(0, 1, 1)), new double[] {0, pole}, 0, new double[2][2], 0, Map.of(), 1, 1, 0);
        double[] residuals = new double[300];
        Arrays.fill(residuals, 1);

        assertThat(relation.departureOf(residuals)[299]).isCloseTo(distance, within(1e-6));
    }
}
