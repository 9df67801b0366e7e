package io.odestream.solver;

import static io.odestream.solver.fixtures.Discoveries.discover;
import static io.odestream.solver.fixtures.Plants.equation;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Standard errors and terms where the data are not just the model and a sensor's noise. */
class HonestErrorsTest {
    private static final Settings LINEAR =
            Lags.SETTINGS.toBuilder().terms(List.of("y", "u")).build();
    private static final Map<String, Double> CYCLE =
            Map.of("x:x", 5.0, "x:y", -5.0, "x:x^3", -1.667, "y:x", 0.2, "y:u", 0.2);

    private static List<Model> withANoisyInput(Settings settings, int seeds) {
        return IntStream.range(0, seeds)
                .mapToObj(Random::new)
                .map(random -> {
                    double[] u = Lags.moves(random, 3000, 150, 20, 80);
                    return discover(
                            settings,
                            Lags.recording(Lags.noisy(Lags.response(u), random, 0.2), Lags.noisy(u, random, 5)));
                })
                .toList();
    }

    @Test
    void noiseOnAnInputDrawsInNoLagToFilterIt() {
        assertThat(withANoisyInput(LINEAR, 4)).allSatisfy(model -> {
            Lags.assertCovers(Lags.TRUTH, model, 2);
            assertThat(Lags.notes(model)).anyMatch(note -> note.contains("the jitter of u"));
        });
    }

    @Test
    void inTheTextbookFormTheyAllowForNoiseOnAnInputAndSaySo() {
        List<Model> models = withANoisyInput(LINEAR.toBuilder().order(1).build(), 10);

        assertThat(Lags.coverage(Lags.TRUTH, models.stream())).isGreaterThanOrEqualTo(0.9);
        assertThat(models).allMatch(model -> Story.terms(model).get("y:u").stdError() < 0.1 * 0.016);
        assertThat(models)
                .filteredOn(model -> Story.terms(model).get("y:u").coefficient() < 0.98 * 0.016)
                .hasSizeGreaterThan(5)
                .allSatisfy(model ->
                        assertThat(Lags.notes(model)).anyMatch(note -> note.startsWith("Noise in the readings of u")));
    }

    @Test
    void theyCoverTheTruthUnderALoadThatWanders() {
        Stream<Model> models = IntStream.range(0, 20).mapToObj(Random::new).map(random -> {
            double[] u = Lags.moves(random, 2000, 150, 20, 80);
            double[] loaded = u.clone();
            double load = 0;
            for (int row = 0; row < u.length; row++) {
                load += -0.01 * load + 0.25 * random.nextGaussian();
                loaded[row] += load;
            }
            return discover(LINEAR, Lags.recording(Lags.noisy(Lags.response(loaded), random, 0.1), u));
        });

        assertThat(Lags.coverage(Lags.TRUTH, models)).isGreaterThanOrEqualTo(0.9);
    }

    private static Story cycle(int seed, double push, double duration) {
        Random random = new Random(seed);
        double[] levels = random.doubles(100, -0.5, 0.5).toArray();
        return Story.of(
                List.of(equation("x'", "5 x", "-5 y", "-1.667 x^3"), equation("y'", "0.2 x", "0.2 u", push + " s")),
                Map.of("x", 1.0, "y", -2.0),
                time -> levels[(int) (time / 7)],
                time -> random.nextGaussian(),
                0.05,
                0.04,
                duration);
    }

    @Test
    void aShortRecordOfADisturbedCycleIsNotBentToFollowItsPhase() {
        Model model = discover(Lags.SETTINGS, cycle(4, 0.2, 60).recording());

        Lags.assertCovers(CYCLE, model, 50);
        assertThat(model.notes()).doesNotContain(ModelAssembly.APPROXIMATE);
    }

    @Test
    void aTermThatTheFirstHorizonsHidIsTakenInWithoutAnAlert() {
        Story.Outcome outcome = cycle(6, 0.5, 115).replay(Lags.SETTINGS);
        ModelUpdate first = outcome.updates().stream()
                .filter(update -> update.phase() == Phase.TRACKING)
                .findFirst()
                .orElseThrow();

        assertThat(Story.terms(first.model()).keySet()).isNotEqualTo(CYCLE.keySet());
        Lags.assertCovers(CYCLE, outcome.last(), 50);
        assertThat(outcome.alerts()).noneMatch(alert -> alert.time() > first.time());
    }
}
