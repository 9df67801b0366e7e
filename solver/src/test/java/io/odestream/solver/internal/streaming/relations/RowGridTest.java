package io.odestream.solver.internal.streaming.relations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowGridTest {
    private final RowGrid grid = new RowGrid(1, 0);
    private final List<double[]> rows = new ArrayList<>();

    private void read(int signal, double time, double value) {
        grid.moveTo(time);
        grid.add(signal, time, value);
        for (RowGrid.Line line = grid.next(); line != null; line = grid.next()) {
            rows.add(line.values());
        }
    }

    @Test
    void jitterAndASlightlyWrongTickNeitherSplitNorMergeRows() {
        Random random = new Random(1);
        IntStream.range(0, 2000).forEach(k -> read(0, 1.01 * k + 0.3 * random.nextDouble(), k));

        assertThat(rows)
                .extracting(row -> row[0])
                .isEqualTo(IntStream.range(0, 1997).asDoubleStream().boxed().toList());
    }

    @Test
    void aFastSignalIsAveragedAndASlowOneLeavesBlanks() {
        for (int k = 0; k < 10; k++) {
            read(0, k - 0.2, 1);
            if (k % 2 == 0) {
                read(1, k, 5);
            }
            read(0, k + 0.2, 3);
        }

        assertThat(rows.get(2)).containsExactly(2, 5);
        assertThat(rows.get(3)).containsExactly(2, Double.NaN);
    }

    @Test
    void anOutageOfAnyLengthTakesFewRows() {
        DoubleStream.of(0, 1, 1e9, 1e9 + 1, 1e9 + 2, 1e9 + 3).forEach(time -> read(0, time, 1));

        assertThat(rows).hasSize(2 + RelationThresholds.OUTAGE + 1 + 1);
    }

    @Test
    void aReadingCanBeTakenBackTwoReadingsLater() {
        IntStream.range(0, 4).forEach(k -> read(0, k, k));
        grid.discard(0, 1, 1);
        IntStream.range(4, 6).forEach(k -> read(0, k, k));

        assertThat(rows).extracting(row -> row[0]).containsExactly(0.0, Double.NaN, 2.0);
    }
}
