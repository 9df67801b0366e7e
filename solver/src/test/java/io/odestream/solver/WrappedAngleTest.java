package io.odestream.solver;

import static io.odestream.solver.fixtures.Discoveries.discover;
import static io.odestream.solver.fixtures.Plants.equation;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Wrapping;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Angles that wrap, and counters that roll over. */
class WrappedAngleTest {
    private static final Map<String, Double> TRUTH = Map.of("angle:rate", 1.0, "rate:rate", -0.5, "rate:u", 1.0);

    private static Story shaft(double turn, double lowest, double duration) {
        return Story.of(
                        List.of(equation("angle'", "1 rate"), equation("rate'", "-0.5 rate", "1 u")),
                        Map.of("angle", 0.0, "rate", 0.0),
                        Story.steps(3, -0.1 * turn, 0.3 * turn),
                        time -> 0,
                        0.002 * turn,
                        0.02,
                        duration)
                .spoil("angle", 0, duration, angle -> angle - turn * Math.floor(angle / turn - lowest));
    }

    @ParameterizedTest
    @CsvSource({
        "6.283185307179586, 0, 2π",
        "6.283185307179586, -0.5, 2π",
        "360, 0, 360",
        "360, -0.5, 360",
        "4096, 0, 4096"
    })
    void theEquationsAreThoseOfTheUnwrappedAngle(double turn, double lowest, String spelt) {
        Model model = discover(Lags.SETTINGS, shaft(turn, lowest, 60).recording());

        Lags.assertCovers(TRUTH, model, 0.5);
        assertThat(Lags.notes(model)).anyMatch(note -> note.startsWith("angle wraps every " + spelt));
    }

    @Test
    void aStreamRaisesNoAlertAndKeepsItsTurnsAcrossCheckpoints() {
        Story story = shaft(360, 0, 300);
        Identifier identifier = new Identifier(Lags.SETTINGS);
        List<Event> events = new ArrayList<>();
        for (int row = 0; row < story.recording().times().length; row++) {
            events.addAll(identifier.accept(story.recording().sample(row)));
            identifier = row % 1500 == 20 ? Identifier.restore(Lags.SETTINGS, identifier.checkpoint()) : identifier;
        }
        Story.Outcome outcome = story.replay(Lags.SETTINGS);

        assertThat(events).isEqualTo(outcome.events());
        assertThat(outcome.alerts()).isEmpty();
        Lags.assertCovers(TRUTH, outcome.last(), 0.5);
        assertThat(Lags.notes(outcome.last())).anyMatch(note -> note.startsWith("angle wraps every 360"));
    }

    @ParameterizedTest
    @CsvSource({"0, 6.2, 0.05", "0, 360, 1", "0, 255, 0", "-3, 3, 0.02"})
    void aSwitchBetweenTwoLevelsDoesNotWrap(double low, double high, double noise) {
        double[] levels = Arrays.stream(Lags.times(1000))
                .map(time -> time % 100 < 50 ? low : high)
                .toArray();

        assertThat(Wrapping.turnOf(new Series(Lags.times(1000), Lags.noisy(levels, new Random(1), noise))))
                .isZero();
    }

    @Test
    void aSpikeIsNoWrapAndAddsNoTurn() {
        double[] ramp = Lags.noisy(
                Arrays.stream(Lags.times(1000)).map(time -> 2 + time / 4).toArray(), new Random(1), 1);
        ramp[4] += 250;
        double[] turning = Arrays.stream(Lags.times(1000))
                .map(time -> (5 * time + (time == 500 ? 178 : 0)) % 360)
                .toArray();
        turning[600] = (turning[600] + 183) % 360;

        assertThat(Wrapping.turnOf(new Series(Lags.times(1000), ramp))).isZero();
        assertThat(Wrapping.unwrapped(new Series(Lags.times(1000), turning)).values()[999])
                .isEqualTo(5 * 999);
    }
}
