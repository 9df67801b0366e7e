package io.odestream.solver;

import static io.odestream.solver.fixtures.Story.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.fixtures.Spring;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Phase;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SensorFaultTest {
    private static final Story SOUND = Spring.steady(320);

    private final Random random = new Random(3);

    private static void assertOneFault(Story.Outcome outcome, String signal, Alert.Fault fault) {
        assertThat(outcome.alerts())
                .extracting(Alert::kind, Alert::incident, Alert::signal)
                .containsExactly(tuple(Alert.Kind.SENSOR_FAULT, 1, signal), tuple(Alert.Kind.ALL_CLEAR, 1, signal));
        assertThat(outcome.at(320).coverage().watched()).containsExactly("v", "x");
        assertThat(outcome.alerts()).first().satisfies(alert -> {
            assertThat(alert.fault()).isEqualTo(fault);
            assertThat(alert.onset()).isCloseTo(200, within(5.0));
        });
        assertUnharmed(outcome);
    }

    private static void assertUnharmed(Story.Outcome outcome) {
        assertThat(outcome.at(320).phase()).isEqualTo(Phase.TRACKING);
        assertThat(terms(outcome.last())).containsOnlyKeys(Spring.TERMS);
        assertThat(terms(outcome.last()).get("v:v").coefficient()).isCloseTo(-0.3, within(0.005));
    }

    @Test
    void aSilentSensorIsAFault() {
        assertOneFault(
                SOUND.spoil("v", 200, 260, value -> Double.NaN).replay(Spring.SETTINGS), "v", Alert.Fault.SILENT);
    }

    @Test
    void whileOneSensorIsOutTheOtherStateIsWatchedByARelation() {
        Story.Outcome outcome = SOUND.spoil("v", 200, 320, value -> Double.NaN).replay(Spring.SETTINGS);

        assertThat(outcome.at(210).coverage().watched()).isEmpty();
        assertThat(outcome.at(320).coverage().watched()).containsExactly("x");
        assertThat(outcome.at(320).coverage().unwatched())
                .containsExactly(new Coverage.Unwatched("v", "Its sensor has a fault."));
    }

    @Test
    void spikesOnAnInputAreAFaultAndNoChangeOfThePlant() {
        Story burst = SOUND.spoil("u", 200, 230, value -> random.nextDouble() < 0.06 ? value + 20 : value);

        assertOneFault(burst.replay(Spring.SETTINGS), "u", Alert.Fault.SPIKES);
    }

    @Test
    void aPolledInputThatFallsSilentIsAFaultAndNotAHeldValue() {
        assertOneFault(
                SOUND.spoil("u", 200, 260, value -> Double.NaN).replay(Spring.SETTINGS), "u", Alert.Fault.SILENT);
    }

    @Test
    void anOutageOfEverythingIsOneFault() {
        Story outage = SOUND.spoil("x", 200, 260, value -> Double.NaN).spoil("v", 200, 260, value -> Double.NaN);

        assertOneFault(outage.replay(Spring.SETTINGS), null, Alert.Fault.SILENT);
    }

    @Test
    void aStuckSensorIsAFault() {
        assertOneFault(SOUND.spoil("x", 200, 260, value -> 0.25).replay(Spring.SETTINGS), "x", Alert.Fault.STUCK);
    }

    @Test
    void aCoarseSensorIsStuckOnlyWhenTheModelSaysItShouldMove() {
        Story coarse = SOUND.spoil("x", 0, 320, value -> Math.rint(value * 10) / 10);

        assertThat(coarse.replay(Spring.SETTINGS).alerts()).isEmpty();
        assertOneFault(coarse.spoil("x", 200, 260, value -> 0.3).replay(Spring.SETTINGS), "x", Alert.Fault.STUCK);
    }

    @Test
    void aCoarseSensorWithNoNoiseRaisesNothing() {
        Story rounded = Story.of(
                        Spring.equations(), Map.of("x", 0.0, "v", 0.0), Story.steps(4, -2, 2), time -> 0, 0, 0.04, 480)
                .spoil("x", 0, 480, value -> Math.rint(value * 10) / 10)
                .spoil("v", 0, 480, value -> Math.rint(value * 10) / 10);

        Story.Outcome outcome = rounded.replay(Spring.SETTINGS);

        assertThat(outcome.alerts()).isEmpty();
        assertUnharmed(outcome);
    }

    @Test
    void briefDropOutsToZeroAreOneFault() {
        Story dropping = SOUND;
        for (double start = 200; start < 300; start += 17) {
            dropping = dropping.spoil("x", start, start + 0.24, value -> 0);
        }

        assertOneFault(dropping.replay(Spring.SETTINGS), "x", Alert.Fault.STUCK);
    }

    @Test
    void aBurstOfSpikesIsAFault() {
        Story burst = SOUND.spoil(
                "v", 200, 230, value -> random.nextDouble() < 0.15 ? value + 10 * random.nextGaussian() : value);

        assertOneFault(burst.replay(Spring.SETTINGS), "v", Alert.Fault.SPIKES);
    }

    @Test
    void readingsOutOfRangeAreAFault() {
        Settings ranged = Spring.SETTINGS.toBuilder()
                .alerting(new Alerting(0.05, 0.1, null, Map.of("x", new Range(-5, 5)), null))
                .build();

        assertOneFault(SOUND.spoil("x", 200, 240, value -> 888.8).replay(ranged), "x", Alert.Fault.OUT_OF_RANGE);
    }

    @Test
    void loneSpikesAreIgnored() {
        Story.Outcome outcome = SOUND.spoil(
                        "v", 0, 320, value -> random.nextDouble() < 0.005 ? value + 5 * random.nextGaussian() : value)
                .replay(Spring.SETTINGS);

        assertThat(outcome.alerts()).isEmpty();
        assertUnharmed(outcome);
    }

    @Test
    void aNoisierSensorRaisesNoModelAlert() {
        for (double noise : new double[] {0.03, 0.06, 0.3}) {
            Story.Outcome outcome = SOUND.spoil("x", 201, 320, value -> value + noise * random.nextGaussian())
                    .replay(Spring.SETTINGS);

            assertThat(outcome.kinds()).as("noise %s", noise).isSubsetOf(Alert.Kind.SENSOR_FAULT, Alert.Kind.ALL_CLEAR);
            assertThat(outcome.last().fit().get(0).noise())
                    .isCloseTo(Math.hypot(noise, Spring.NOISE), within(0.25 * noise));
            assertUnharmed(outcome);
        }
    }
}
