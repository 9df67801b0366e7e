package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Sensing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputCurveTest {
    private static final Series READINGS = new Series(new double[] {0, 2, 3}, new double[] {1, 5, 4});

    @ParameterizedTest
    @CsvSource({
        "HOLD, 1.9, 1",
        "HOLD, 2, 5",
        "LINEAR, 0.5, 2",
        "LINEAR, 2.5, 4.5",
        "SMOOTH, 2, 5",
        "SMOOTH, -7, 1",
        "SMOOTH, 9, 4",
        "LINEAR, 3, 4"
    })
    void followsItsShapeAndIsHeldBeyondItsEnds(InputShape shape, double time, double value) {
        assertThat(new InputCurve(READINGS, shape).at(time)).isCloseTo(value, within(1e-12));
    }

    @Test
    void aSmoothInputFollowsASineOfSixReadingsACycleToTwoThousandths() {
        InputCurve curve = new InputCurve(Sensing.exact(40, Sensing.wave(6)), InputShape.SMOOTH);

        for (double time = 4; time < 35; time += 0.25) {
            assertThat(curve.at(time)).isCloseTo(Sensing.wave(6).applyAsDouble(time), within(2e-3));
        }
    }

    @Test
    void aSmoothInputDoesNotSwingAcrossAGap() {
        Series noisy = Sensing.noisy(100, time -> 0, 1, 1).where(i -> i < 40 || i > 60);

        assertThat(new InputCurve(noisy, InputShape.SMOOTH).at(50))
                .isCloseTo((noisy.values()[39] + noisy.values()[40]) / 2, within(1e-12));
    }
}
