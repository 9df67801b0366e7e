package io.odestream.solver;

import static io.odestream.solver.fixtures.Works.stepAt;
import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.COEFFICIENT_DRIFT;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.UNEXPLAINED_CHANGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.fixtures.Works;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Term;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants that have no exact equations, as users bring them. */
class RelationWatchTest {
    private static final Settings DEFAULTS = Settings.builder().build();

    /** A library that is quick to search, where the equations are beside the point. */
    private static Settings linear(Settings settings) {
        return settings.toBuilder().terms(List.of("poly:1")).build();
    }

    /** The same with no search for hidden dynamics, on signals that wander and would keep it long. */
    private static Settings firstOrder(Settings settings) {
        return linear(settings).toBuilder().order(1).build();
    }

    private static Story steady(int rows, IntToDoubleFunction offset) {
        Random random = new Random(2);
        return Works.rows(rows, List.of("flow", "hum"), k ->
                new double[] {40 + offset.applyAsDouble(k) + 0.1 * random.nextGaussian(), random.nextGaussian()});
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aLoopAtItsSetPointIsWatchedAndItsFoulingIsSeen(long seed) {
        Story.Outcome outcome =
                Works.loop(2200, seed, k -> 70, stepAt(1500, 1.1, 0.9), k -> 1).replay(linear(Works.LOOP));

        assertThat(outcome.at(450).coverage().watched()).containsExactly("temp");
        assertThat(outcome.alerts()).extracting(Alert::incident).containsExactly(1, 1);
        Alert warning = outcome.alerts().get(0);
        assertThat(warning.time()).isBetween(1500.0, 1530.0);
        assertThat(warning.onset()).isCloseTo(1500, within(8.0));
        assertThat(warning.signals()).containsExactly("temp");
        assertThat(outcome.at(1600).phase()).isEqualTo(Phase.SUSPECT);
        assertThat(outcome.kinds().get(1)).isIn(UNEXPLAINED_CHANGE, COEFFICIENT_DRIFT);
    }

    @Test
    void theRelationOfALoopIsThePlantsAndNotTheControllers() {
        Relation relation = Works.loop(2500, 1, Works.moves(), k -> 1.1, k -> 1)
                .replay(linear(Works.LOOP))
                .at(2500)
                .coverage()
                .relations()
                .get(0);

        assertThat(relation.terms()).extracting(Term::term).doesNotContain("valve");
        assertThat(lasting(relation, "valve") / (1 - lasting(relation, "temp"))).isCloseTo(1.1, within(0.15));
        assertThat(relation.noise()).isBetween(0.04, 0.055);
    }

    private static double lasting(Relation relation, String signal) {
        return relation.terms().stream()
                .filter(term -> term.term().contains(signal) && !term.term().endsWith("^2"))
                .mapToDouble(Term::coefficient)
                .sum();
    }

    @Test
    void aRetunedControllerAndAFirstMoveOfItsSetPointRaiseNothing() {
        IntToDoubleFunction moves = Works.moves();
        Story story = Works.loop(5000, 4, k -> k < 3000 ? 70 : moves.applyAsDouble(k), k -> 1.1, stepAt(1500, 1, 2));

        Story.Outcome outcome = story.replay(linear(Works.LOOP));

        assertThat(outcome.alerts()).isEmpty();
        assertThat(outcome.updates())
                .anyMatch(update -> update.coverage().unwatched().toString().contains("not seen before"));
        assertThat(outcome.at(5000).coverage().watched()).containsExactly("temp");
    }

    @Test
    void aNewOperatingPointRaisesNothingWithOrWithoutInputs() {
        Story story = Works.fan(3500, 1, k -> 1, stepAt(1800, 1000, 500));

        assertThat(story.replay(linear(Works.FAN)).alerts()).isEmpty();
        Story.Outcome unnamed = story.replay(linear(DEFAULTS));
        assertThat(unnamed.alerts()).isEmpty();
        assertThat(unnamed.at(3500).coverage().watched()).containsExactly("damper", "pressure", "room", "speed");
    }

    @Test
    void aLossOfGainIsNamedWithItsSize() {
        Story.Outcome outcome =
                Works.fan(2200, 1, stepAt(1500, 1, 0.9), k -> 1000).replay(linear(Works.FAN));

        assertThat(outcome.kinds()).containsExactly(MODEL_MISMATCH, COEFFICIENT_DRIFT);
        Alert drift = outcome.alerts().get(1);
        assertThat(drift.message()).contains("the effect of speed has fallen by 10%", "below what");
        assertThat(drift.drifted())
                .allSatisfy(term -> assertThat(term.after() / term.before()).isCloseTo(0.9, within(0.01)));
    }

    @Test
    void slowWearIsReportedOnceItPassesTheLeastChange() {
        Story.Outcome outcome = Works.fan(9000, 1, k -> 1 - 1.2e-5 * Math.max(0, k - 2000), k -> 1000)
                .replay(linear(Works.FAN));

        assertThat(outcome.kinds()).containsExactly(MODEL_MISMATCH, COEFFICIENT_DRIFT);
        assertThat(outcome.alerts().get(0).time()).isBetween(2000 + 0.05 / 1.2e-5, 2000 + 0.07 / 1.2e-5);
    }

    @Test
    void anOffsetIsGivenInTheUsersUnitsAndMayBeTheSensors() {
        Story.Outcome outcome = steady(2500, stepAt(1000, 0, -1.6)).replay(DEFAULTS);

        assertThat(outcome.kinds()).containsExactly(MODEL_MISMATCH, UNEXPLAINED_CHANGE);
        Alert lasting = outcome.alerts().get(1);
        assertThat(lasting.message())
                .startsWith("flow has been 1.6 (4%) below its usual level (an offset in the sensor of flow");
        assertThat(lasting.time() - outcome.alerts().get(0).time()).isLessThanOrEqualTo(400);
        assertThat(outcome.at(1500).coverage().watched()).containsExactly("flow", "hum");
    }

    @Test
    void aPassingUpsetClearsAndOneThatComesBackIsConfirmed() {
        Story story = steady(2600, k -> (k >= 1000 && k < 1040) || (k >= 1600 && k < 1640) ? 3 : 0);

        Story.Outcome outcome = story.replay(DEFAULTS);

        assertThat(outcome.kinds())
                .containsExactly(MODEL_MISMATCH, ALL_CLEAR, MODEL_MISMATCH, UNEXPLAINED_CHANGE, ALL_CLEAR);
        assertThat(outcome.alerts()).extracting(Alert::incident).containsExactly(1, 1, 2, 2, 2);
        assertThat(outcome.alerts().get(4).message()).contains("has recovered");
    }

    @Test
    void aRampAndACreepingTemperatureAreWatchedInSilenceUntilTheyJump() {
        Random random = new Random(1);
        Story story = Works.rows(3200, List.of("level", "casing"), k -> new double[] {
            5 + 0.004 * k + (k < 3000 ? 0 : 0.6) + 0.03 * random.nextGaussian(),
            60 - 8 * Math.exp(-k / 1500.0) + 0.02 * random.nextGaussian() + 0.05 * Math.sin(k / 37.0)
        });

        Story.Outcome outcome = story.replay(linear(DEFAULTS));

        assertThat(outcome.at(450).coverage().watched()).containsExactly("casing", "level");
        assertThat(outcome.alerts().get(0).time()).isBetween(3000.0, 3100.0);
        assertThat(outcome.alerts().get(0).signals()).startsWith("level");
    }

    @Test
    void oneWeakLinkAmongManySignalsIsBlamed() {
        Story.Outcome outcome =
                Works.chain(2000, 40, 1, 7, stepAt(1500, 1, 0.4)).replay(DEFAULTS);

        assertThat(outcome.at(450).coverage().watched()).hasSize(40);
        assertThat(outcome.at(1400).coverage().relations())
                .filteredOn(relation -> relation.signal().equals("s7"))
                .singleElement()
                .satisfies(relation -> assertThat(relation.drivers()).contains("s6"));
        assertThat(outcome.alerts().get(0).time()).isBetween(1500.0, 1700.0);
        assertThat(outcome.alerts().get(0).signals()).startsWith("s7");
        assertThat(outcome.last().notes().get(0).text()).contains("--states");
    }

    @Test
    void theMostSignalsAreWatchedAndOneMoreIsRefused() {
        assertThat(Works.chain(420, Limits.SIGNALS, 1, 0, k -> 1)
                        .replay(DEFAULTS)
                        .at(420)
                        .coverage()
                        .watched())
                .hasSize(Limits.SIGNALS);
        assertThatThrownBy(
                        () -> Works.chain(1, Limits.SIGNALS + 1, 1, 0, k -> 1).replay(DEFAULTS))
                .hasMessageContaining("limit of 200");
    }

    @Test
    void eachSignalHasItsOwnVerdict() {
        Random random = new Random(1);
        Story story = Works.rows(1000, List.of("live", "dead", "fixed", "mode"), k -> new double[] {
            random.nextGaussian(),
            k < 20 ? random.nextGaussian() : Double.NaN,
            7,
            Math.floor(k / 150.0) * Math.floor(k / 150.0)
        });

        Coverage coverage = story.replay(linear(DEFAULTS)).at(1000).coverage();

        assertThat(coverage.watched()).containsExactly("live");
        assertThat(coverage.unwatched())
                .extracting(Coverage.Unwatched::signal)
                .containsExactly("dead", "fixed", "mode");
        assertThat(coverage.unwatched().toString()).contains("too few readings", "has not moved", "like a set-point");
    }

    @Test
    void blanksSpikesAndAnOutageRaiseNoModelAlert() {
        Random random = new Random(7);
        Story story = Works.loop(4000, 5, Works.moves(), k -> 1.1, k -> 1);
        for (String signal : List.of("temp", "valve", "feed")) {
            story = story.spoil(
                            signal,
                            0,
                            4000,
                            value -> random.nextDouble() < 0.1
                                    ? Double.NaN
                                    : random.nextDouble() < 0.002 ? value + 30 : value)
                    .spoil(signal, 2000, 2500, value -> Double.NaN);
        }

        Story.Outcome outcome = story.replay(firstOrder(Works.LOOP));

        assertThat(outcome.kinds()).containsExactly(Alert.Kind.SENSOR_FAULT, ALL_CLEAR);
        assertThat(outcome.at(4000).coverage().watched()).containsExactly("temp");
    }

    @Test
    void aSignalWhoseDriverDiesIsWatchedWithoutIt() {
        Story story = Works.chain(2500, 3, 1, 0, k -> 1)
                .spoil("s1", 1000, 2500, value -> Double.NaN)
                .spoil("s2", 2300, 2500, value -> value + 4);

        Story.Outcome outcome = story.replay(firstOrder(DEFAULTS));

        assertThat(outcome.at(2000).coverage().watched()).containsExactly("s0", "s2");
        assertThat(outcome.alerts())
                .extracting(Alert::kind, alert -> alert.signals().get(0))
                .startsWith(tuple(Alert.Kind.SENSOR_FAULT, "s1"), tuple(MODEL_MISMATCH, "s2"));
    }

    @Test
    void aStuckInputAndASpikyOneAreSensorFaults() {
        Random random = new Random(1);
        Story story = Works.fan(3600, 1, k -> 1, k -> 1000)
                .spoil("damper", 1000, 1300, value -> 55)
                .spoil("speed", 2400, 2700, value -> random.nextDouble() < 0.08 ? value + 3000 : value);

        assertThat(story.replay(linear(Works.FAN)).alerts())
                .extracting(Alert::signal, Alert::fault, Alert::incident)
                .containsExactly(
                        tuple("damper", Alert.Fault.STUCK, 1),
                        tuple("damper", null, 1),
                        tuple("speed", Alert.Fault.SPIKES, 2),
                        tuple("speed", null, 2));
    }

    @Test
    void aWatchRestoredAgainAndAgainGivesTheSameEvents() {
        Settings settings = firstOrder(Works.FAN);
        Story story = Works.fan(3000, 1, stepAt(2300, 1, 0.9), k -> 1000)
                .spoil("room", 700, 800, value -> Double.NaN)
                .spoil("room", 1400, 1430, value -> value + 5);
        Identifier identifier = new Identifier(settings);
        List<Event> events = new ArrayList<>();
        for (int row = 0; row < 3000; row++) {
            events.addAll(identifier.accept(story.recording().sample(row)));
            identifier = row % 13 == 0 ? Identifier.restore(settings, identifier.checkpoint()) : identifier;
        }

        assertThat(events).isEqualTo(story.replay(settings).events());
        assertThat(new Story.Outcome(events).kinds()).contains(Alert.Kind.SENSOR_FAULT, ALL_CLEAR, COEFFICIENT_DRIFT);
    }

    /** Such a one keeps most relations at a lesson, and lets its history grow further between two. */
    @Test
    void aWideAssetWithAFullHistoryIsRestoredExactlyAndStillSeesAChange() {
        Story story = Works.chain(4900, 26, 1, 9, stepAt(4600, 1, 0.4));
        Identifier whole = new Identifier(DEFAULTS);
        for (int row = 0; row < 3700; row++) {
            whole.accept(story.recording().sample(row));
        }
        Identifier restored = Identifier.restore(DEFAULTS, whole.checkpoint());
        List<Event> events = new ArrayList<>();
        for (int row = 3700; row < 4900; row++) {
            List<Event> next = whole.accept(story.recording().sample(row));
            assertThat(restored.accept(story.recording().sample(row))).isEqualTo(next);
            events.addAll(next);
        }

        Alert first = new Story.Outcome(events).alerts().get(0);
        assertThat(first.time()).isBetween(4600.0, 4800.0);
        assertThat(first.signals()).startsWith("s9");
    }

    @Test
    void anIncidentThatNewSettingsCutShortStillEnds() {
        Recording recording = steady(1100, stepAt(1000, 0, 2)).recording();
        Identifier identifier = new Identifier(DEFAULTS);
        for (int row = 0; row < 1099; row++) {
            identifier.accept(recording.sample(row));
        }

        List<Event> events =
                Identifier.restore(linear(DEFAULTS), identifier.checkpoint()).accept(recording.sample(1099));

        assertThat(new Story.Outcome(events).alerts())
                .extracting(Alert::kind, Alert::incident)
                .containsExactly(tuple(UNEXPLAINED_CHANGE, 1));
    }

    @Test
    void theWatchFollowsAChangeOfTheSampleRate() {
        Recording even = steady(3000, stepAt(2800, 0, 2)).recording();
        double[] times = IntStream.range(0, 3000)
                .mapToDouble(k -> k < 800 ? k : 800 + 15.0 * (k - 800))
                .toArray();

        Story.Outcome outcome = new Story(new Recording(even.signals(), times, even.columns())).replay(DEFAULTS);

        assertThat(outcome.alerts())
                .singleElement()
                .satisfies(alert -> assertThat(alert.onset()).isEqualTo(times[2800]));
    }

    /** A Brusselator, whose relations are learnt in the slow part of its first cycle. */
    @ParameterizedTest
    @ValueSource(longs = {1, 17, 18})
    void theFirstSwingOfAPlantThatIsReadOftenIsNoChange(long seed) {
        Random random = new Random(seed);
        double[] x = {1, 1};
        Story story = Works.rows(1600, List.of("x1", "x2"), k -> {
            double[] readings = {x[0] + 0.05 * random.nextGaussian(), x[1] + 0.05 * random.nextGaussian()};
            for (int step = 0; step < 500; step++) {
                double reaction = x[0] * x[0] * x[1] - 3 * x[0];
                x[0] += 1e-5 * (1 - x[0] + reaction);
                x[1] -= 1e-5 * reaction;
            }
            return readings;
        });

        assertThat(story.replay(DEFAULTS).alerts()).isEmpty();
    }
}
