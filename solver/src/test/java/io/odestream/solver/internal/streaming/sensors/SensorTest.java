package io.odestream.solver.internal.streaming.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SensorTest {
    private final Random random = new Random(1);

    private static List<Anomaly> anomalies(boolean input, IntToDoubleFunction signal) {
        Sensor sensor = new Sensor(input);
        return IntStream.range(0, 3000)
                .mapToObj(k -> sensor.take(k, signal.applyAsDouble(k)))
                .filter(Objects::nonNull)
                .toList();
    }

    @Test
    void noiseStepsAndCurvesAreSound() {
        assertThat(anomalies(false, k -> Math.floor(k / 170.0) * 50 + random.nextGaussian()))
                .isEmpty();
        assertThat(anomalies(false, k -> Math.sin(Math.min(k, 2000) / 20.0))).isEmpty();
    }

    @Test
    void aSetPointAndACoarseSensorMayStandStill() {
        assertThat(anomalies(true, k -> Math.sin(Math.floor(Math.min(k, 2000) / 10.0))))
                .isEmpty();
        assertThat(anomalies(false, k -> k < 2000 ? Math.rint(random.nextGaussian()) : 0))
                .isEmpty();
    }

    @Test
    void aNoisySensorThatStandsStillIsStuckFromItsFirstEqualReading() {
        assertThat(anomalies(true, k -> k >= 2000 && k < 2010 ? 0.5 : random.nextGaussian()))
                .last()
                .isEqualTo(new Anomaly(Anomaly.Kind.STUCK, 2000, 2009));
    }

    @Test
    void anInputAtItsStopIsNotStuck() {
        assertThat(anomalies(true, k -> k >= 2000 ? 100 : 50 + random.nextGaussian()))
                .isEmpty();
    }

    @Test
    void oneOrTwoWildReadingsAreSpikes() {
        assertThat(anomalies(
                        false, k -> (k == 1000 ? 40 : k == 2000 ? 30 : k == 2001 ? -30 : 0) + random.nextGaussian()))
                .extracting(Anomaly::kind, Anomaly::from)
                .containsExactly(
                        tuple(Anomaly.Kind.SPIKE, 1000.0),
                        tuple(Anomaly.Kind.SPIKE, 2000.0),
                        tuple(Anomaly.Kind.SPIKE, 2001.0));
    }

    @Test
    void aHeldInputHasSpikesUnlessItHasAlwaysMovedByPulses() {
        assertThat(anomalies(true, k -> Math.sin(Math.floor(k / 50.0)) + (k > 2000 && k % 10 == 5 ? 9 : 0)))
                .extracting(Anomaly::kind)
                .contains(Anomaly.Kind.BURST);
        assertThat(anomalies(true, k -> k % 40 == 20 ? 1 + 50 * random.nextDouble() : 0))
                .isEmpty();
    }
}
