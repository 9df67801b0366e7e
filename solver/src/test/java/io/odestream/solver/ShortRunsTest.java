package io.odestream.solver;

import static io.odestream.solver.fixtures.Discoveries.DEFAULTS;
import static io.odestream.solver.fixtures.Discoveries.discover;
import static io.odestream.solver.fixtures.Plants.equation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings that come in many short pieces. */
class ShortRunsTest {
    private static final Map<String, Double> TRUTH = Map.of("a:1", 1.0, "a:a", -0.5, "b:a", 0.8, "b:b", -0.3);
    private final Random random = new Random(2);

    private Recording batch(int readings) {
        double[] t = new double[readings];
        for (int i = 1; i < readings; i++) {
            t[i] = t[i - 1] + random.nextDouble(0.2, 0.6);
        }
        double fast = random.nextDouble(0, 8) - 2;
        double slow = random.nextDouble(0, 8) - 16 / 3.0 + 4 * fast;
        double[] a =
                Arrays.stream(t).map(time -> 2 + fast * Math.exp(-0.5 * time)).toArray();
        double[] b = Arrays.stream(t)
                .map(time -> 16 / 3.0 - 4 * fast * Math.exp(-0.5 * time) + slow * Math.exp(-0.3 * time))
                .toArray();
        return new Recording(
                List.of("a", "b"), t, new double[][] {Lags.noisy(a, random, 0.05), Lags.noisy(b, random, 0.05)});
    }

    @ParameterizedTest
    @CsvSource({"200, 5, 8", "300, 3, 3", "2000, 3, 4"})
    void manyBatchesGiveTheTrueEquations(int runs, int fewest, int most) {
        Model model = discover(
                DEFAULTS,
                Stream.generate(() -> batch(random.nextInt(fewest, most + 1)))
                        .limit(runs)
                        .toArray(Recording[]::new));

        Lags.assertCovers(TRUTH, model, 4);
        assertThat(model.notes()).isEmpty();
    }

    @Test
    void noiseAndSpacingAreThoseWithinTheRuns() {
        Variables variables = Variables.of(DEFAULTS, List.of("a", "b"));
        SignalProfile profile = Survey.of(Stream.generate(() -> Run.of(batch(6), variables, InputShape.HOLD))
                        .limit(200)
                        .toList())
                .profile(0);

        assertThat(profile.noise()).isCloseTo(0.05, withinPercentage(15));
        assertThat(profile.spacing()).isCloseTo(0.4, withinPercentage(5));
        assertThat(profile.period()).isBetween(5.0, 20.0);
    }

    @Test
    void aStreamThatIsMostlyOutageIsLearntAndRaisesNoAlertAboutThePlant() {
        Recording whole = Story.of(
                        List.of(equation("x'", "1 v"), equation("v'", "-1 x", "-0.3 v", "1 u")),
                        Map.of("x", 0.0, "v", 0.0),
                        Story.steps(4, -2, 2),
                        time -> 0,
                        0.02,
                        0.2,
                        3000)
                .recording();
        int[] rows = IntStream.range(0, whole.times().length)
                .filter(row -> row % 60 < 6)
                .toArray();
        UnaryOperator<double[]> kept =
                column -> Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
        Story.Outcome outcome = new Story(new Recording(
                        whole.signals(),
                        kept.apply(whole.times()),
                        Stream.of(whole.columns()).map(kept).toArray(double[][]::new)))
                .replay(Lags.SETTINGS);

        Lags.assertCovers(Map.of("x:v", 1.0, "v:x", -1.0, "v:v", -0.3, "v:u", 1.0), outcome.last(), 4);
        assertThat(outcome.alerts()).noneMatch(alert -> alert.kind() == Alert.Kind.MODEL_MISMATCH);
    }
}
