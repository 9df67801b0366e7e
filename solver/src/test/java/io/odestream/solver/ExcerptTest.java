package io.odestream.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Rig;
import io.odestream.solver.fixtures.Shift;
import io.odestream.solver.fixtures.Spring;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.results.reporting.ExcerptAssembly;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Excerpt;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An alert's signals, measured against what the model from before the change expected. */
class ExcerptTest {
    /** The root mean square of the residual from one time until another, which must hold a few points. */
    private static double residual(Excerpt excerpt, double from, double until) {
        double[] times = excerpt.measured().times();
        DoubleSummaryStatistics squares = IntStream.range(0, times.length)
                .filter(i -> times[i] >= from && times[i] < until)
                .mapToDouble(i -> Math.pow(
                        excerpt.measured().values()[i] - excerpt.expected().values()[i], 2))
                .summaryStatistics();
        assertThat(squares.getCount()).isGreaterThan(40);
        return Math.sqrt(squares.getAverage());
    }

    @ParameterizedTest
    @CsvSource({
        "DAMPER,0.02,u",
        "LORENZ,0.2,x",
        "PIPE,0.2,u",
        "REACTOR,0.001,u",
        "SET_POINT,0.04,valve",
        "CHAIN_SENSOR,0.1,s6"
    })
    void theResidualIsNoiseBeforeTheChangeAndShowsItAfter(Rig rig, double noise, String driver) {
        Shift shift = rig.acts(1, 0, 1.5).until(1.4);

        assertThat(shift.told()).containsExactly("1 warned", "1 changed");
        for (Alert alert : shift.alerts()) {
            List<Excerpt> excerpts = shift.excerpts(alert);
            Excerpt first = excerpts.get(0);
            assertThat(first.signal()).isEqualTo(alert.signals().get(0));
            assertThat(first.expected().times())
                    .isEqualTo(first.measured().times())
                    .isSorted();
            assertThat(first.measured().times()[first.measured().times().length - 1])
                    .isGreaterThan(alert.time() - shift.time(0.01));
            assertThat(residual(first, 0, Math.min(alert.onset(), shift.time(1))))
                    .isBetween(0.7 * noise, 2 * noise);
            assertThat(excerpts)
                    .filteredOn(Excerpt::input)
                    .extracting(Excerpt::signal)
                    .contains(driver);
            assertThat(excerpts).allMatch(it -> it.measured().times().length <= 600);
        }
        Alert outcome = shift.alerts().get(1);
        assertThat(residual(shift.excerpts(outcome).get(0), (outcome.onset() + outcome.time()) / 2, outcome.time()))
                .isGreaterThan(3 * noise);
    }

    @Test
    void slowWearStillHasReadingsFromBeforeItsOnset() {
        Shift shift = Rig.DAMPER.shift(1, 16, act -> Math.max(0, act - 2) / 35).untilAnAlert();
        Alert warning = shift.alerts().get(0);

        assertThat(warning.time() - warning.onset())
                .isGreaterThan(3 * shift.outcome().at(warning.time()).horizon());
        assertThat(residual(shift.excerpts(warning).get(0), 0, warning.onset())).isLessThan(3 * Spring.NOISE);
    }

    @Test
    void aStuckSensorShowsItsReadingsAndTheValueThatItStoppedAt() {
        Shift shift = new Shift(
                        Spring.SETTINGS,
                        Spring.steady(120).spoil("x", 100, 120, value -> 0.25).recording(),
                        25)
                .untilAnAlert();
        Alert fault = shift.alerts().get(0);

        assertThat(shift.excerpts(fault)).singleElement().satisfies(it -> {
            assertThat(it.measured().times()[0]).isLessThan(92);
            assertThat(it.measured().times()).endsWith(fault.time());
            assertThat(it.measured().values()).endsWith(0.25, 0.25);
            assertThat(it.expected().times()).isEmpty();
        });
    }

    @Test
    void askingChangesNothingAndAnyAlertWillDo() {
        Recording recording =
                Spring.changing(140, Story.during(100, 1e9), "0.2 s*x^2").recording();
        Identifier identifier = new Identifier(Spring.SETTINGS);
        List<Alert> alerts = Stream.concat(
                        new Story(recording).replay(Spring.SETTINGS).alerts().stream(),
                        Stream.of(AlertWording.unnamed(
                                1, Alert.Kind.ALL_CLEAR, Double.NaN, "", 0, List.of("u", "nobody", "x"), List.of())))
                .toList();
        for (int row = 0; row < recording.times().length; row++) {
            if (row % 250 == 0) {
                byte[] before = identifier.checkpoint();
                alerts.forEach(alert -> assertThat(identifier.excerpts(alert)).hasSizeLessThanOrEqualTo(3));
                assertThat(identifier.checkpoint()).isEqualTo(before);
            }
            identifier.accept(recording.sample(row));
        }
    }

    @Test
    void thinningKeepsAPeakOfTheSignalAndOneOfTheResidual() {
        double[] times = IntStream.range(0, 20_000).asDoubleStream().toArray();
        double[] expected = Arrays.stream(times).map(time -> Math.sin(time / 7)).toArray();
        double[] measured = expected.clone();
        measured[12_345] = 9;
        expected[777] -= 0.1;

        Excerpt excerpt = ExcerptAssembly.of("x", new Series(times, measured), expected);

        assertThat(excerpt.measured().times()).hasSizeLessThanOrEqualTo(600).contains(777, 12_345);
    }
}
