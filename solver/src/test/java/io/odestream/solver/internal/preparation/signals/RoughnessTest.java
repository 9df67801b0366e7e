package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.fixtures.Sensing;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RoughnessTest {
    @Property(tries = 10, seed = "1")
    void findsTheNoiseOnAMovingSignalAtUnevenTimes(@ForAll long seed) {
        Random random = new Random(seed + 1);
        Roughness roughness = new Roughness(Sensing.at(
                Sensing.unevenTimes(3000, seed), time -> 50 * Math.sin(time / 20) + 0.1 * random.nextGaussian()));

        assertThat(roughness.noise(0)).isCloseTo(0.1, withinPercentage(8));
        assertThat(roughness.rootMeanSquare()).isCloseTo(0.1, withinPercentage(8));
        assertThat(roughness.quietNoise(0)).isCloseTo(0.1, withinPercentage(15));
    }

    @Test
    void aCubicHasNoNoise() {
        assertThat(new Roughness(Sensing.at(Sensing.unevenTimes(50, 1), t -> t * t * t - 40 * t * t)).rootMeanSquare())
                .isLessThan(1e-9);
    }

    @Test
    void jumpsAcrossOutagesAreNoNoise() {
        Series runs =
                Sensing.noisy(4000, time -> 100 * Math.floor(time / 40), 0.1, 1).where(i -> i % 40 < 6);

        assertThat(new Roughness(runs, 20).noise(0)).isCloseTo(0.1, withinPercentage(20));
    }

    @Test
    void aConvertersStepIsItsRoundingAndALoneSpikeIsNot() {
        Series coarse = Sensing.exact(300, time -> 0.5 * Math.rint(8 * Math.sin(time / 30)));

        assertThat(Roughness.rounding(coarse)).isEqualTo(0.5 / Math.sqrt(12));
        assertThat(Roughness.rounding(Sensing.exact(300, time -> time == 70 ? 9 : 0)))
                .isZero();
    }

    @Property(tries = 30, seed = "1")
    void aShortRunOfSpikesGoesAndNothingElse(
            @ForAll long seed, @ForAll @IntRange(max = 196) int first, @ForAll @IntRange(min = 1, max = 4) int count) {
        Series sound = Sensing.noisy(200, Sensing.wave(400), 0.1, seed);
        double[] values = sound.values().clone();
        IntStream.range(first, first + count).forEach(i -> values[i] += 10);

        Series cleaned = new Roughness(new Series(sound.times(), values)).withoutSpikes(0.1);

        assertThat(cleaned.times())
                .isEqualTo(sound.where(i -> i < first || i >= first + count).times());
    }

    @Property(tries = 30, seed = "1")
    void aStepIsNoSpike(@ForAll long seed, @ForAll @IntRange(min = 5, max = 195) int at) {
        Series step = Sensing.noisy(200, time -> time < at ? 0 : 10, 0.1, seed);

        assertThat(new Roughness(step).withoutSpikes(0.1).size()).isEqualTo(200);
    }
}
