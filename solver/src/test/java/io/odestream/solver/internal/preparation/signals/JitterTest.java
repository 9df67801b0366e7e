package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.fixtures.Sensing;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JitterTest {
    private static final int COUNT = 500;

    private static double[] sensor(long seed) {
        return Sensing.noisy(COUNT, Sensing.wave(200), 0.05, seed).values();
    }

    private static Jitter of(IntToDoubleFunction signal) {
        return Jitter.of(IntStream.range(0, COUNT).mapToDouble(signal).toArray());
    }

    @Property(tries = 20, seed = "1")
    void aControllerRepeatsItsSensorThroughTheKicksOfItsSetPointAndNoOther(@ForAll long seed) {
        double[] own = sensor(seed);
        Jitter other = Jitter.of(sensor(new Random(seed).nextLong()));
        Jitter output = of(i -> 3 * ((i % 50 < 25 ? 10 : 0) - own[i]));

        assertThat(Jitter.of(own).isRepeatedBy(output)).isTrue();
        assertThat(output.repeats(List.of(other, Jitter.of(own)))).isTrue();
        assertThat(other.isRepeatedBy(output)).isFalse();
        assertThat(output.repeats(List.of(other))).isFalse();
    }

    @Test
    void aControllerOfTwoSensorsRepeatsOnlyTheirMix() {
        double[] first = sensor(1);
        double[] second = sensor(2);
        Jitter output = of(i -> first[i] - second[Math.max(i - 1, 0)]);

        assertThat(Jitter.of(first).isRepeatedBy(output)).isFalse();
        assertThat(output.repeats(List.of(Jitter.of(first), Jitter.of(second)))).isTrue();
    }

    @Test
    void smoothMovementAndAConstantAreNoNoiseToRepeat() {
        Jitter smooth = of(i -> Math.sin(i / 10.0));
        Jitter constant = of(i -> 4);

        assertThat(smooth.isRepeatedBy(smooth)).isFalse();
        assertThat(smooth.repeats(List.of(smooth))).isFalse();
        assertThat(Jitter.of(sensor(1)).isRepeatedBy(constant)).isFalse();
        assertThat(constant.repeats(List.of(Jitter.of(sensor(1))))).isFalse();
    }
}
