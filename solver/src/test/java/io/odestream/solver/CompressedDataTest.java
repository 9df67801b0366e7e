package io.odestream.solver;

import static io.odestream.solver.fixtures.Discoveries.discover;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A historian's exports, which fill in between the few readings that it kept. */
class CompressedDataTest {
    private static final double DEADBAND = 0.5;

    /** How a record is compressed and exported. */
    enum Export {
        INTERPOLATED,
        ROUNDED,
        OFF_THE_GRID,
        HELD;

        Recording of(int seed, int rows) {
            Random random = new Random(seed);
            double[] u = Lags.moves(random, rows, 150, 20, 80);
            double[] grid = Lags.times(rows);
            InputCurve truth = new InputCurve(new Series(grid, Lags.response(u)), InputShape.LINEAR);
            double[] times = Arrays.stream(grid)
                    .map(time -> this == OFF_THE_GRID ? time + random.nextDouble() : time)
                    .toArray();
            Series read = new Series(
                    times, Lags.noisy(Arrays.stream(times).map(truth::at).toArray(), random, 0.05));
            InputCurve stored = this == HELD
                    ? new InputCurve(changes(read), InputShape.HOLD)
                    : new InputCurve(corners(read), InputShape.LINEAR);
            double[] y = Arrays.stream(grid).map(stored::at).toArray();
            return Lags.recording(this == INTERPOLATED ? y : Lags.rounded(y, 0.01), u);
        }
    }

    private static Series changes(Series read) {
        BitSet kept = new BitSet();
        kept.set(0);
        for (int i = 1; i < read.size(); i++) {
            kept.set(i, Math.abs(read.values()[i] - read.values()[kept.length() - 1]) > DEADBAND);
        }
        return read.where(kept::get);
    }

    private static Series corners(Series read) {
        double[] t = read.times();
        double[] y = read.values();
        BitSet kept = new BitSet();
        kept.set(0);
        for (int to = 2; to < t.length; to++) {
            int from = kept.length() - 1;
            double slope = (y[to] - y[from]) / (t[to] - t[from]);
            if (IntStream.range(from, to)
                    .anyMatch(i -> Math.abs(y[from] + slope * (t[i] - t[from]) - y[i]) > DEADBAND)) {
                kept.set(to - 1);
            }
        }
        kept.set(t.length - 1);
        return read.where(kept::get);
    }

    @ParameterizedTest
    @EnumSource(Export.class)
    void onlyTheRealReadingsAreUsedAndTheErrorsCoverTheTruth(Export export) {
        List<Model> models = IntStream.range(0, 10)
                .mapToObj(seed -> discover(Lags.SETTINGS, export.of(seed, 3000)))
                .toList();

        Lags.assertCovers(Lags.TRUTH, models.get(0), 1);
        assertThat(Lags.coverage(Lags.TRUTH, models.stream())).isGreaterThanOrEqualTo(0.9);
        assertThat(models)
                .allSatisfy(model -> assertThat(Lags.notes(model))
                        .anyMatch(note -> note.contains("y looks compressed")
                                && note.contains(export == Export.HELD ? "held" : "interpolated")));
    }

    @ParameterizedTest
    @EnumSource(names = {"OFF_THE_GRID", "HELD"})
    void trackingRaisesNoAlertAndKeepsItsErrorsWide(Export export) {
        Story.Outcome outcome = new Story(export.of(1, 30_000)).replay(Lags.SETTINGS);

        assertThat(outcome.alerts()).isEmpty();
        Lags.assertCovers(Lags.TRUTH, outcome.last(), 1);
        assertThat(Lags.notes(outcome.last())).anyMatch(note -> note.contains("y looks compressed"));
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-12", "0, 0.001", "0, 0.5", "0.1, 0.5", "0.02, 0.1", "0.3, 0.1"})
    void aCoarseSensorOrOneWithoutNoiseIsNotCompressed(double noise, double step) {
        Random random = new Random(1);
        double[] u = Lags.moves(random, 3000, 150, 20, 80);
        double[] tank = new double[u.length];
        for (int row = 1; row < tank.length; row++) {
            tank[row] = tank[row - 1] + 0.01 * (u[row - 1] - 50);
        }

        for (double[] y : List.of(Lags.response(u), tank)) {
            Dataset data =
                    Lags.dataset(Lags.SETTINGS, Lags.recording(Lags.rounded(Lags.noisy(y, random, noise), step), u));
            assertThat(Advice.onData(data)).isEmpty();
        }
    }
}
