package io.odestream.solver;

import static io.odestream.solver.fixtures.Discoveries.discover;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants under control: what their data can show, and how a plant that cannot run on its own is judged. */
class FeedbackTest {
    private static final int ROWS = 2000;
    private final Random random = new Random(3);

    /** A loaded lag under PID control, whose output is clipped {@code limit} from its middle. */
    private Recording loop(IntToDoubleFunction setPoint, double reset, double rate, double limit) {
        double[] y = new double[ROWS];
        double[] u = new double[ROWS];
        double state = 50;
        double load = 0;
        double integral = 0;
        double slope = 0;
        for (int k = 0; k < ROWS; k++) {
            y[k] = state + 0.05 * random.nextGaussian();
            double error = setPoint.applyAsDouble(k) - y[k];
            slope += 0.3 * (y[Math.max(k - 1, 0)] - y[k] - slope);
            double wanted = 1.5 * (error + integral + reset * error + rate * slope);
            integral += Math.abs(wanted) < limit ? reset * error : 0;
            u[k] = 25 + Math.max(-limit, Math.min(limit, wanted));
            load += -0.01 * load + 0.3 * random.nextGaussian();
            state += (2 * u[k] + load - state) / 30;
        }
        return Lags.recording(y, u);
    }

    private static Recording exported(Recording loop, double step) {
        return Lags.recording(loop.column("y"), Lags.rounded(loop.column("u"), step));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 99, 1e-9", "0.03, 0, 99, 1e-9", "0.03, 5, 99, 1e-9", "0, 0, 99, 0.1", "0.03, 0, 1, 0.01"})
    void aLoopAtOneSetPointShowsOnlyItsController(double reset, double rate, double limit, double step) {
        Model model = discover(Lags.SETTINGS, exported(loop(k -> 50, reset, rate, limit), step));

        assertThat(model.status()).isEqualTo(Status.UNINFORMATIVE);
        assertThat(Lags.notes(model)).singleElement().asString().contains("feedback", "controller", "set-point moves");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 99, 1e-9", "0.03, 5, 99, 1e-9", "0, 0, 99, 0.1", "0.03, 0, 1, 0.01"})
    void oneMoveOfTheSetPointPassesOnToTheSearch(double reset, double rate, double limit, double step) {
        Recording moved = exported(loop(k -> k < ROWS / 2 ? 50 : 51, reset, rate, limit), step);

        assertThat(Advice.whyUninformative(Lags.dataset(Lags.SETTINGS, moved))).isNull();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02})
    void aStaticPlantOrALagIsNoController(double noise) {
        double[] steps = Lags.moves(random, ROWS, 10, 0, 10);
        double[] wave = Arrays.stream(Lags.times(ROWS))
                .map(t -> Math.sin(t / 30) + Math.sin(t / 11))
                .toArray();

        for (double[] u : List.of(steps, wave)) {
            for (double[] y : List.of(Arrays.stream(u).map(value -> 2 * value).toArray(), Lags.response(u))) {
                assertThat(Advice.whyUninformative(
                                Lags.dataset(Lags.SETTINGS, Lags.recording(Lags.noisy(y, random, noise), u))))
                        .isNull();
            }
        }
    }

    /** {@code y' = growth y + 0.02 u} and a random push, held by proportional control. */
    private Recording held(double growth, double push) {
        double[] target = Lags.moves(random, ROWS, 100, -1, 1);
        double[] y = new double[ROWS];
        double[] u = new double[ROWS];
        double state = 0;
        for (int k = 0; k < ROWS; k++) {
            y[k] = state + 0.01 * random.nextGaussian();
            u[k] = 3 * (target[k] - y[k]);
            state += (growth * state + 0.02 * u[k]) * (1 + growth / 2) + push * random.nextGaussian();
        }
        return Lags.recording(y, u);
    }

    @Test
    void anUnstablePlantIsJudgedOverShortSpans() {
        Model model = discover(Lags.SETTINGS, held(0.02, 0.003));

        Lags.assertCovers(Map.of("y:y", 0.02, "y:u", 0.02), model, 3);
        assertThat(Lags.notes(model)).anyMatch(note -> note.contains("under feedback"));
    }

    @Test
    void soIsAnIntegratingOne() {
        Lags.assertCovers(Map.of("y:u", 0.02), discover(Lags.SETTINGS, held(0, 0.025)), 10);
    }

    @Test
    void aControllerOfTwoSensorsIsFeedbackThoughItRepeatsNeitherAlone() {
        double[] wave =
                Arrays.stream(Lags.times(ROWS)).map(t -> Math.sin(t / 100)).toArray();
        double[] first = Lags.noisy(wave, random, 0.05);
        double[] second = Lags.noisy(wave, random, 0.05);
        double[] u =
                IntStream.range(0, ROWS).mapToDouble(k -> -first[k] - second[k]).toArray();
        Function<double[], Dataset> with = input -> Lags.dataset(
                Lags.SETTINGS,
                new Recording(List.of("a", "b", "u"), Lags.times(ROWS), new double[][] {first, second, input}));

        assertThat(with.apply(u).isUnderFeedback()).isTrue();
        assertThat(with.apply(Lags.noisy(wave, random, 0.05)).isUnderFeedback()).isFalse();
    }

    /** {@code y' = 1 - 0.05 y + 0.04 u(t - 8)} and a load, with the set-point, and the output as it is exported. */
    private Recording withSetPoint(double gain, double reset, double step) {
        double[] target = Lags.moves(random, ROWS, 90, 55, 65);
        double[] y = new double[ROWS];
        double[] u = new double[ROWS];
        double state = 60;
        double integral = 50;
        double load = 0;
        for (int k = 0; k < ROWS; k++) {
            y[k] = state + 0.05 * random.nextGaussian();
            integral += reset * gain * (target[k] - y[k]);
            u[k] = integral + gain * (target[k] - y[k]);
            load += -0.005 * load + 0.02 * random.nextGaussian();
            state += (20 + load + 0.8 * (k < 8 ? 50 : u[k - 8]) - state) * -Math.expm1(-0.05);
        }
        return new Recording(
                List.of("y", "u", "sp"), Lags.times(ROWS), new double[][] {y, Lags.rounded(u, step), target});
    }

    @ParameterizedTest
    @CsvSource({"1, 0.05, 0.1", "0.5, 0.05, 0.5", "1.5, 0, 0.1"})
    void aSetPointBesideItsControllersOutputDoesNotMakeTheControllerThePlant(double gain, double reset, double step) {
        Model model = discover(
                Settings.builder()
                        .inputs(List.of("sp", "u"))
                        .terms(List.of("poly:1"))
                        .build(),
                withSetPoint(gain, reset, step));

        assertThat(model.inputs()).containsExactly("u");
        assertThat(Lags.notes(model)).anyMatch(note -> note.contains("sp: it is a set-point"));
        assertThat(LinearAnalysis.responses(model)).singleElement().satisfies(response -> {
            assertThat(response.gain().value()).isCloseTo(0.8, within(0.05));
            assertThat(response.deadTime().value()).isCloseTo(8, within(1.0));
        });
    }

    @Test
    void anInletThatTheOutletFollowsIsNoSetPoint() {
        double[] inlet = Lags.moves(random, ROWS, 90, 20, 40);
        double[] power = Lags.moves(random, ROWS, 30, 0, 2);
        double[] outlet = new double[ROWS];
        Arrays.setAll(
                outlet, k -> k == 0 ? inlet[0] : outlet[k - 1] + (inlet[k - 1] + power[k - 1] - outlet[k - 1]) / 5);

        Model model = discover(
                Settings.builder().inputs(List.of("inlet", "u")).build(),
                new Recording(List.of("y", "u", "inlet"), Lags.times(ROWS), new double[][] {
                    Lags.noisy(outlet, random, 0.05), power, inlet
                }));

        assertThat(model.inputs()).containsExactly("inlet", "u");
    }
}
