package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.fixtures.Processes.byRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.model.Alert;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class SensorWatchTest {
    private static final double NOISE = 0.01;

    private final Random random = new Random(1);
    private final double[] sound = byRow(1000, row -> Math.sin(row / 50.0) + NOISE * random.nextGaussian());
    private final Survey survey = Survey.of(List.of(run((row, value) -> value)));

    private Run run(DoubleBinaryOperator reading) {
        return new Run(
                List.of(new Series(
                        byRow(1000, row -> row), byRow(1000, row -> reading.applyAsDouble(row, sound[row])))),
                List.of());
    }

    private SensorWatch checked(Run run, int until) {
        SensorWatch watch = SensorWatch.from(100, 1);
        for (int end = 200; end <= until; end += 100) {
            watch = watch.check(survey, run, end);
        }
        return watch;
    }

    @Test
    void aSoundSensorKeepsItsLevelAndAllItsReadings() {
        SensorWatch watch = checked(run((row, value) -> value), 900);
        assertThat(watch.faults()).isEmpty();
        assertThat(watch.noise(survey, 0)).isCloseTo(NOISE, withinPercentage(10));
    }

    @Test
    void aStuckSpanIsOneMaskOverSeveralChecks() {
        Run stuck = run((row, value) -> row >= 350 && row < 620 ? 0.5 : value);
        SensorWatch watch = checked(stuck, 900);
        assertThat(watch.faults()).containsExactly(new SensorMask(0, Alert.Fault.STUCK, 350, Math.nextUp(619.0)));
        assertThat(watch.trusted(stuck, 0).states().get(0).size()).isEqualTo(1000 - 270);
    }

    @Test
    void aLoneSpikeIsCleanedAndIsNoFault() {
        Run spiked = run((row, value) -> row == 450 ? 9 : value);
        SensorWatch watch = checked(spiked, 900);
        assertThat(watch.faults()).isEmpty();
        assertThat(watch.clean(survey, spiked, 0).states().get(0).times())
                .hasSize(999)
                .doesNotContain(450);
    }

    @Test
    void aBurstMasksAllTheReadingsOfItsCheck() {
        Run burst = run((row, value) -> row > 410 && row < 490 && row % 7 == 0 ? 9 : value);
        assertThat(checked(burst, 900).faults()).containsExactly(new SensorMask(0, Alert.Fault.SPIKES, 400, 500));
    }

    @Test
    void aJumpInTheNoiseIsFollowedAtOnceAndUnsettlesOneCheck() {
        Run louder = run((row, value) -> row < 400 ? value : value + 3 * NOISE * random.nextGaussian());
        assertThat(checked(louder, 500).unsettled()).isTrue();
        assertThat(checked(louder, 600).unsettled()).isFalse();
        assertThat(checked(louder, 600).loudness()[0]).isCloseTo(Math.sqrt(10), withinPercentage(25));
    }
}
