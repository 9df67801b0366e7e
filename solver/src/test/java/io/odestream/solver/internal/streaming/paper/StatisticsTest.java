package io.odestream.solver.internal.streaming.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.settings.PaperTuning;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference values come from scipy and statsmodels, by reference.py among the test resources. */
class StatisticsTest {
    private static final Properties REFERENCE = new Properties();

    @BeforeAll
    static void readReference() throws IOException {
        try (InputStream in = StatisticsTest.class.getResourceAsStream("reference.properties")) {
            REFERENCE.load(in);
        }
    }

    private static double[] reference(String name) {
        return Arrays.stream(REFERENCE.getProperty(name).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Series sampled(int rows, double step, DoubleUnaryOperator signal) {
        double[] times = IntStream.range(0, rows).mapToDouble(row -> row * step).toArray();
        return new Series(times, Arrays.stream(times).map(signal).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 11, 21})
    void savitzkyGolayMatchesScipyEvenAtEpochTimes(int window) {
        double[] wave = reference("wave");
        double[] times = IntStream.range(0, wave.length)
                .mapToDouble(row -> 1.7e9 + row / 4.0)
                .toArray();

        assertThat(SavitzkyGolay.filter(new Series(times, wave), window).values())
                .containsExactly(reference("savitzky-golay." + window), within(1e-11));
    }

    @Test
    void savitzkyGolayKeepsAParabolaAtUnevenTimes() {
        double[] times = new Random(1).doubles(200, 0, 10).sorted().toArray();
        double[] parabola =
                Arrays.stream(times).map(t -> 300 + 2 * t - 0.7 * t * t).toArray();

        assertThat(SavitzkyGolay.filter(new Series(times, parabola), 11).values())
                .containsExactly(parabola, within(1e-8));
    }

    @Test
    void aFilteredReadingIsWorthTheInverseOfTheFiltersCentralWeight() {
        Series pulse = sampled(61, 1, t -> t == 30 ? 1 : 0);

        assertThat(SavitzkyGolay.worth(21))
                .isCloseTo(1 / SavitzkyGolay.filter(pulse, 21).values()[30], within(1e-9));
    }

    @Test
    void noisierReadingsGetAWiderWindowAndExactOnesNone() {
        Random random = new Random(2);
        int[] windows = Arrays.stream(new double[] {0, 0.01, 0.1})
                .mapToInt(noise -> SavitzkyGolay.chooseWindow(
                        sampled(5000, 0.002, t -> Math.sin(t) + noise * random.nextGaussian()),
                        noise,
                        PaperTuning.DEFAULT))
                .toArray();

        assertThat(windows).isSorted().doesNotHaveDuplicates().startsWith(SavitzkyGolay.NONE);
        assertThat(windows[2] % 10).isEqualTo(1);
    }

    @Test
    void aWindowThatWouldFlattenTheSignalIsNotTaken() {
        assertThat(SavitzkyGolay.chooseWindow(sampled(200, 0.8, Math::sin), 0.01, PaperTuning.DEFAULT))
                .isEqualTo(SavitzkyGolay.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise", "walk", "wave"})
    void dickeyFullerMatchesStatsmodels(String series) {
        double statistic = DickeyFuller.statistic(List.of(reference(series)));

        assertThat(new double[] {statistic, DickeyFuller.pValue(statistic)})
                .containsExactly(reference("dickey-fuller." + series), within(1e-10));
    }

    @Test
    void macKinnonsPValuesMatchStatsmodelsOnEveryBranch() {
        assertThat(Arrays.stream(reference("mackinnon.statistics"))
                        .map(DickeyFuller::pValue)
                        .toArray())
                .containsExactly(reference("mackinnon.p"), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise", "walk"})
    void grangerMatchesStatsmodels(String cause) {
        Granger test = Granger.test(List.of(reference(cause)), List.of(reference("wave")));

        assertThat(new double[] {test.byF(), test.byChiSquare()})
                .containsExactly(reference("granger." + cause), within(1e-10));
    }

    @Test
    void grangerTestsDifferencesTooWhenThereIsAUnitRoot() {
        List<double[]> noise = List.of(reference("noise"));
        List<double[]> walk = List.of(reference("walk"));
        List<double[]> wave = List.of(reference("wave"));

        assertThat(Granger.screen(noise, wave))
                .isEqualTo(Granger.test(noise, wave).pValue());
        assertThat(Granger.screen(walk, wave))
                .isCloseTo(
                        Arrays.stream(reference("granger.differenced"))
                                .average()
                                .orElseThrow(),
                        within(1e-10));
    }

    @Test
    void leastSquaresMatchesStatsmodels() {
        double[] noise = reference("noise");
        double[] walk = reference("walk");
        double[] wave = reference("wave");
        Regression regression = new Regression(5);
        for (int row = 0; row < wave.length; row++) {
            regression.add(1, noise[row], row, walk[row], walk[row] * walk[row], wave[row]);
        }

        Regression.Ordinary fit = regression.fit(0, 1, 3, 4);

        assertThat(fit.coefficients()).containsExactly(reference("ols.coefficients"), within(1e-12));
        assertThat(fit.errors()).containsExactly(reference("ols.errors"), within(1e-12));
        for (int place = 0; place < 4; place++) {
            assertThat(fit.pValue(place)).isCloseTo(reference("ols.p")[place], within(1e-10));
            assertThat(fit.interval(place, 1e-6).lower()).isCloseTo(reference("ols.lower")[place], within(1e-7));
            assertThat(fit.interval(place, 1e-6).upper()).isCloseTo(reference("ols.upper")[place], within(1e-7));
        }
    }

    @Test
    void leastSquaresOverManyBlocksFindsTheLawAndTheColumnThatRepeatsOthers() {
        Regression regression = new Regression(3);
        new Random(3).doubles(2000).forEach(x -> regression.add(1, x, 3 - x, 2 + 5 * x));

        assertThat(regression.firstDependent(0, 1, 2)).isEqualTo(2);
        assertThat(regression.fit(0, 1).coefficients()).containsExactly(new double[] {2, 5}, within(1e-10));
    }
}
