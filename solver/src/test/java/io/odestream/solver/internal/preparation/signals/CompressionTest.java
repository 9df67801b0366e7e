package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Sensing;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
    /** Every tenth of some uneven times, with values that are far apart. */
    private static Series kept(long seed) {
        Random random = new Random(seed);
        return Sensing.at(
                Arrays.stream(Sensing.unevenTimes(60, seed))
                        .map(time -> Math.rint(10 * time))
                        .toArray(),
                time -> 50 * Math.sin(time / 40) + random.nextGaussian());
    }

    private static Series export(Series kept, InputShape shape) {
        return Sensing.exact((int) kept.times()[kept.size() - 1], new InputCurve(kept, shape)::at);
    }

    @ParameterizedTest
    @CsvSource({"LINEAR, INTERPOLATED, 1", "LINEAR, INTERPOLATED, 2", "HOLD, HELD, 1", "HOLD, HELD, 2"})
    void theReadingsThatWereKeptAreFoundAgain(InputShape shape, Compression.Kind kind, long seed) {
        Series kept = kept(seed);
        Series export = export(kept, shape);

        Compression found = Compression.of(export, List.of());
        Series real = found.realReadings(export);

        Series inner = kept.slice(shape == InputShape.HOLD ? 1 : 0, kept.size() - 1);
        assertThat(found.kind()).isEqualTo(kind);
        assertThat(real.times()).containsExactly(inner.times(), within(1e-6));
        assertThat(real.values()).containsExactly(inner.values(), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "HOLD"})
    void cornersAtTheStepsOfAnInputAreThePlantsOwn(InputShape shape) {
        Series kept = kept(1);

        Compression found = Compression.of(
                export(kept, shape), List.of(new InputCurve(export(kept, InputShape.HOLD), InputShape.HOLD)));

        assertThat(found).isEqualTo(Compression.NONE);
    }

    @Property(tries = 30, seed = "1")
    void noNoiseAndNoRoundingLookLikeCompression(
            @ForAll long seed,
            @ForAll @IntRange(min = -6, max = 0) int noise,
            @ForAll @IntRange(min = -6, max = -1) int step) {
        Series read = Sensing.noisy(600, Sensing.wave(150), Math.pow(10, noise), seed);

        assertThat(Compression.tolerance(new Series(read.times(), Lags.rounded(read.values(), Math.pow(10, step)))))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.25, 5})
    void theResolutionIsTheStepOfTheRounding(double step) {
        Series read = Sensing.noisy(500, time -> 300 * step, 20 * step, 1);

        assertThat(Compression.resolution(new Series(read.times(), Lags.rounded(read.values(), step))))
                .isCloseTo(step, withinPercentage(1e-6));
    }
}
