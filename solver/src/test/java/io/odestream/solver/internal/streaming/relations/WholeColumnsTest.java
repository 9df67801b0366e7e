package io.odestream.solver.internal.streaming.relations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.preparation.signals.Jitter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick ways over whole columns must give what the filters give row by row, since one learns and the other tests. */
class WholeColumnsTest {
    private static final int ROWS = 500;
    private static final int[] ALL = IntStream.range(0, ROWS).toArray();

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"0, 1", "5, 1", "1, 4", "40, 16"})
    void aTapsColumnIsWhatItsFilterGivesAcrossBlanksAndAnOutage(int delay, int memory) {
        RowHistory history = new RowHistory();
        for (int row = 0; row < ROWS; row++) {
            boolean blank = row % 17 == 3 || (row > 200 && row < 260);
            history.add(new RowGrid.Line(row, new double[] {blank ? Double.NaN : 7 + random.nextGaussian()}));
        }
        Tap tap = new Tap(0, delay, memory);
        Habit habit = Habit.of(history, 0, ALL, false);
        double[] column = TapFilter.column(tap, habit, history, ALL);

        TapFilter filter = new TapFilter(tap, habit);
        for (int row = 0; row < ROWS; row++) {
            filter.step(history, row);
            assertThat(column[row]).isCloseTo(filter.value() - habit.mean(), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {LoadFilter.NONE, 8, 128})
    void prewhiteningIsTheLoadsFilter(int memory) {
        double[] values = random.doubles(ROWS).toArray();
        double[] column = new Prewhitening(ALL, new LoadFilter(memory, 0), place -> place == 300).of(values);

        LoadFilter filter = new LoadFilter(memory, 1);
        for (int row = 0; row < ROWS; row++) {
            if (row == 300) {
                filter.restart();
            }
            assertThat(column[row]).isCloseTo(filter.apply(values[row]), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "3, 6", "101, 13"})
    void productsAreThePlainSums(int length, int columns) {
        double[] x = random.doubles(length).toArray();
        double[][] others = Stream.generate(() -> random.doubles(length).toArray())
                .limit(columns)
                .toArray(double[][]::new);

        assertThat(Dots.withEach(x, others))
                .containsExactly(
                        Stream.of(others)
                                .mapToDouble(other -> Cholesky.dot(x, other))
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void theSignsLetEveryRepeatedNoiseThroughAndNoUnrelatedOne() {
        for (int trial = 0; trial < 50; trial++) {
            double[] noise = IntStream.range(0, ROWS)
                    .mapToDouble(row -> random.nextGaussian())
                    .toArray();
            Jitter reading = Jitter.of(noise);
            Jitter output = Jitter.of(Arrays.stream(noise)
                    .map(value -> -value + 0.35 * random.nextGaussian())
                    .toArray());
            Jitter unrelated = Jitter.of(random.doubles(ROWS).toArray());

            assertThat(reading.isRepeatedBy(output)).isTrue();
            assertThat(BendSigns.of(reading).mayBeRepeatedBy(BendSigns.of(output)))
                    .isTrue();
            assertThat(BendSigns.of(reading).mayBeRepeatedBy(BendSigns.of(unrelated)))
                    .isFalse();
        }
    }
}
