package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.fixtures.Sensing;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmootherTest {
    @Property(tries = 20, seed = "1")
    void reproducesACubicAndItsSlope(@ForAll long seed, @ForAll @IntRange(min = 5, max = 60) int neighbours) {
        Series series = Sensing.at(Sensing.unevenTimes(80, seed), t -> 3 + t - Math.pow(t / 10, 3));
        Smoother curve = new Smoother(series, neighbours);

        for (double t = 2; t < series.times()[79]; t += 1.3) {
            assertThat(curve.value(t)).isCloseTo(3 + t - Math.pow(t / 10, 3), within(1e-4));
            assertThat(curve.slope(t)).isCloseTo(1 - 3 * t * t / 1000, within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void goesThroughTooFewReadingsForACubicAndIsLevelBeyondThem(int count) {
        Smoother curve = new Smoother(Sensing.exact(count, t -> 2 + 3 * t), 5);

        assertThat(curve.value(-5)).isCloseTo(2, within(1e-5));
        assertThat(curve.value(50)).isCloseTo(2 + 3 * (count - 1), within(1e-5));
    }

    @Property(tries = 10, seed = "1")
    void theWidthThatItChoosesRemovesMostOfTheNoise(@ForAll long seed) {
        Series series = Sensing.noisy(2000, Sensing.wave(400), 0.2, seed);
        Smoother curve = new Smoother(series, Smoother.bestNeighbours(series));

        double[] errors = Arrays.stream(series.times())
                .map(t -> curve.value(t) - Sensing.wave(400).applyAsDouble(t))
                .toArray();

        assertThat(Statistics.rootMeanSquare(errors)).isLessThan(0.06);
    }

    @Test
    void exactReadingsGetTheNarrowestWidth() {
        assertThat(Smoother.bestNeighbours(Sensing.exact(500, Sensing.wave(50))))
                .isEqualTo(5);
    }
}
