package io.odestream.solver;

import static io.odestream.solver.fixtures.Story.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Spring;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.fixtures.Works;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A signal that can have no equation spoils no other's. */
class OwnVerdictTest {
    private static final Settings TANK = Settings.builder().inputs(List.of("u")).build();

    /** A tank with {@code level' = -0.05 level + 0.1 u}, beside other signals. */
    private static Story tankBeside(int others, IntFunction<IntToDoubleFunction> other) {
        Random random = new Random(1);
        DoubleUnaryOperator inflow = Story.steps(60, 0, 10);
        List<IntToDoubleFunction> signals =
                IntStream.range(0, others).mapToObj(other).toList();
        double[] level = {10};
        List<String> names = Stream.concat(
                        Stream.of("level", "u"), IntStream.range(0, others).mapToObj(s -> "other" + s))
                .toList();
        return Works.rows(2500, names, k -> {
            double[] row = DoubleStream.concat(
                            DoubleStream.of(level[0] + 0.05 * random.nextGaussian(), inflow.applyAsDouble(k)),
                            signals.stream().mapToDouble(signal -> signal.applyAsDouble(k)))
                    .toArray();
            level[0] += (1 - Math.exp(-0.05)) * (2 * row[1] - level[0]);
            return row;
        });
    }

    private static IntToDoubleFunction noise(int seed, int rows) {
        Random random = new Random(100 + seed);
        return k -> k < rows ? 5 + random.nextGaussian() : Double.NaN;
    }

    private static IntToDoubleFunction wander(int seed) {
        Random random = new Random(100 + seed);
        double[] x = {0};
        return k -> x[0] += -x[0] / 15 + random.nextGaussian();
    }

    private static Model discover(Settings settings, Story story) {
        return Discovery.discover(settings, List.of(story.recording())).model();
    }

    private static void assertTheTank(Model model, String note) {
        assertThat(model.status()).isEqualTo(Status.CONVERGED);
        assertThat(terms(model)).containsOnlyKeys("level:level", "level:u");
        assertThat(terms(model).get("level:level").coefficient()).isCloseTo(-0.05, within(5e-4));
        assertThat(model.notes())
                .anyMatch(one -> one.text().contains("other0") && one.text().contains(note));
    }

    @ParameterizedTest
    @CsvSource({"1, too few readings", "20, less than half of the record", "2500, nothing but noise"})
    void aDeadShortOrNoisySignalIsLeftOut(int readings, String note) {
        Story story = tankBeside(1, seed -> noise(seed, readings));

        assertTheTank(discover(TANK, story), note);
        Story.Outcome outcome = story.replay(
                readings == 1
                        ? TANK.toBuilder().states(List.of("level", "other0")).build()
                        : TANK);
        assertTheTank(outcome.last(), note);
        assertThat(outcome.updates()).hasSizeLessThan(100);
        assertThat(outcome.at(2500).coverage().watched())
                .hasSize(readings == 2500 ? 2 : 1)
                .contains("level");
    }

    @Test
    void aStateThatMovesByLessThanItsNoiseIsKept() {
        Random random = new Random(1);
        Story story = Works.rows(6000, List.of("faint", "clear"), k -> new double[] {
            Math.sin(k / 100.0) + 2 * random.nextGaussian(), Math.cos(k / 100.0) + 0.05 * random.nextGaussian()
        });

        Model model = discover(Settings.builder().terms(List.of("poly:1")).build(), story);

        assertThat(terms(model)).containsOnlyKeys("faint:clear", "clear:faint");
    }

    @Test
    void aSignalThatWandersUnexplainedIsSetAside() {
        Story story = tankBeside(1, OwnVerdictTest::wander);

        assertTheTank(discover(TANK, story), "no equation was found");
        assertTheTank(story.replay(TANK).last(), "no equation was found");
    }

    @Test
    void anEquationIsFoundAmongMoreSignalsThanCanBeSearched() {
        Story story = tankBeside(30, OwnVerdictTest::wander);

        assertTheTank(discover(TANK, story), "too many signals");
        Story.Outcome outcome = story.replay(TANK);
        assertThat(terms(outcome.last())).containsOnlyKeys("level:level", "level:u");
        assertThat(outcome.at(2500).coverage().watched()).hasSize(31);
        assertThat(outcome.at(2500).coverage().relations())
                .extracting(Relation::signal)
                .hasSize(30)
                .doesNotContain("level");
    }

    @Test
    void aStreamOfManyCoupledSignalsIsSearchedOnlyIfItsTermsOrStatesAreNamed() {
        Story chain = Works.chain(300, 12, 1, 0, k -> 1);

        assertThat(chain.replay(Settings.builder().build()).last().notes())
                .anyMatch(note -> note.text().contains("Too many signals move together"));
        assertThat(chain.replay(Settings.builder().terms(List.of("poly:1")).build())
                        .last()
                        .notes())
                .noneMatch(note -> note.text().contains("Too many signals"));
    }

    @Test
    void aModelOfPartOfTheRecordSaysSo() {
        Model model = discover(Spring.SETTINGS, Spring.steady(200).spoil("v", 130, 200, value -> Double.NaN));

        assertThat(terms(model)).containsOnlyKeys(Spring.TERMS);
        assertThat(model.notes())
                .anyMatch(note -> note.text().matches("This model rests on only 6[45]% of the record.*"));
    }

    @Test
    void samplesThatComeFurtherApartThanAStrideAreNotEachAModelEvent() {
        Recording dense = Spring.steady(200).recording();
        double[] times = Arrays.stream(dense.times())
                .map(time -> time < 100 ? time : 100 + 1000 * (time - 100))
                .toArray();

        Story.Outcome outcome =
                new Story(new Recording(dense.signals(), times, dense.columns())).replay(Spring.SETTINGS);

        assertThat(outcome.updates()).hasSizeLessThan(2500 / 6);
    }
}
