package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.fixtures.Sensing;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrappingTest {
    @ParameterizedTest
    @CsvSource({
        "360, 0, 7",
        "360, -180, -11",
        "6.283185307179586, -3.141592653589793, 0.2",
        "65536, 0, 900",
        "10000, 0, 130"
    })
    void anAngleOrACounterIsMadeContinuous(double turn, double lowest, double speed) {
        Series truth =
                Sensing.noisy(400, time -> speed * (1 + time + 5 * Math.sin(time / 20)), Math.abs(speed) / 100, 1);
        double[] wrapped = Arrays.stream(truth.values())
                .map(value -> value - turn * Math.floor((value - lowest) / turn))
                .toArray();

        Series unwrapped = Wrapping.unwrapped(new Series(truth.times(), wrapped));

        assertThat(unwrapped.turn()).isEqualTo(turn);
        assertThat(unwrapped.values()).containsExactly(truth.values(), within(1e-9 * turn));
    }

    @Property(tries = 20, seed = "1")
    void aSwitchASpikeAndASawtoothOfAnotherHeightDoNotWrap(@ForAll long seed) {
        assertThat(Wrapping.turnOf(Sensing.noisy(400, time -> time % 100 < 50 ? 0 : 360, 1, seed)))
                .isZero();
        assertThat(Wrapping.turnOf(Sensing.noisy(400, time -> time == 200 ? 358 : 3, 0.5, seed)))
                .isZero();
        assertThat(Wrapping.turnOf(Sensing.noisy(400, time -> 10 + 4 * time % 320, 0.1, seed)))
                .isZero();
    }

    @Test
    void aSpikeAddsNoTurn() {
        double[] values = {10, 11, 12, 190, 14, 15, 16};

        Wrapping.unwrap(values, 0, values.length, 360);

        assertThat(values).endsWith(14, 15, 16);
    }

    @ParameterizedTest
    @CsvSource({"358, 3, true", "-179, 178, true", "65500, 20, true", "0, 100, false", "5000, 5360, false"})
    void onlyReadingsAtTheTwoEndsOfATurnMayWrap(double one, double other, boolean may) {
        assertThat(Wrapping.mayWrap(one, other)).isEqualTo(may);
    }
}
