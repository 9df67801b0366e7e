package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Sensing;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalProfileTest {
    @ParameterizedTest
    @CsvSource({"30, 0", "30, 0.05", "300, 0.3", "1000, 0.01"})
    void thePeriodOfASineIsFoundWithinATenthOrSo(double period, double noise) {
        SignalProfile profile = SignalProfile.of(Sensing.noisy(3000, Sensing.wave(period), noise, 1));

        assertThat(profile.period()).isBetween(0.95 * period, 1.15 * period);
        assertThat(profile.noise()).isCloseTo(noise, within(0.1 * noise + 1e-3));
        assertThat(profile.spacing()).isEqualTo(1);
    }

    @Property(tries = 100, seed = "1")
    void noiseAloneDoesNotMove(@ForAll long seed, @ForAll @IntRange(min = 30, max = 1000) int count) {
        assertThat(SignalProfile.showsMovement(Sensing.noisy(count, time -> 7, 1, seed)))
                .isFalse();
    }

    @Test
    void aMovementFarBelowTheNoiseShowsInTheMeans() {
        Series faint = Sensing.noisy(20_000, Sensing.wave(4000), 4, 1);

        assertThat(SignalProfile.moves(faint)).isFalse();
        assertThat(SignalProfile.showsMovement(faint)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 100", "0.1, 100", "-3e7, 100", "0.1, 30000", "0.7, 1000000"})
    void aConstantStandsStillAndHasANoiseToWeighItBy(double level, int count) {
        SignalProfile profile = SignalProfile.of(Sensing.exact(count, time -> level));

        assertThat(profile.moves()).isFalse();
        assertThat(profile.noise()).isCloseTo(1e-6 * (level == 0 ? 1 : Math.abs(level)), withinPercentage(1));
    }

    @Property(tries = 10, seed = "1")
    void otherUnitsChangeOnlyTheNumbers(
            @ForAll @IntRange(min = -9, max = 9) int ofValues, @ForAll @IntRange(min = -6, max = 6) int ofTimes) {
        Series series = Sensing.noisy(600, Sensing.wave(90), 0.05, 1);
        double unit = Math.pow(10, ofValues);
        double tick = Math.pow(10, ofTimes);

        SignalProfile plain = SignalProfile.of(series);
        SignalProfile other = SignalProfile.of(new Series(
                Arrays.stream(series.times()).map(time -> tick * (time + 1e5)).toArray(),
                Arrays.stream(series.values())
                        .map(value -> unit * (value + 273))
                        .toArray()));

        assertThat(other.neighbours()).isEqualTo(plain.neighbours());
        assertThat(other.noise()).isCloseTo(unit * plain.noise(), withinPercentage(1e-4));
        assertThat(other.period()).isCloseTo(tick * plain.period(), withinPercentage(1e-4));
    }

    @Test
    void aFewEqualReadingsAreStuckOnlyIfTheNoiseIsFarAboveTheRounding() {
        Series fine = Sensing.noisy(1000, Sensing.wave(200), 0.1, 1);
        Series coarse = new Series(fine.times(), Lags.rounded(fine.values(), 0.25));

        assertThat(SignalProfile.of(fine).stuckRun()).isBetween(3, 8);
        assertThat(SignalProfile.of(coarse).stuckRun()).isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void aSpikeThatOnlyTheSmoothCurveShowsIsALoner() {
        Series series = Sensing.noisy(2000, time -> Math.sin(time / 100) + (time == 700 ? 0.8 : 0), 0.1, 1);

        assertThat(SignalProfile.of(series).withoutLoners(series).times())
                .hasSize(1999)
                .doesNotContain(700);
    }
}
