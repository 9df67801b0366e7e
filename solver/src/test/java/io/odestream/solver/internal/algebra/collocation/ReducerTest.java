package io.odestream.solver.internal.algebra.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReducerTest {
    private static final double START = 100;
    private static final double LENGTH = 2;

    /** Equal sums of squares at any nodes mean the same least-squares problem. */
    @ParameterizedTest
    @CsvSource({
        "4, 0, 1, 0",
        "4, 1, 1, 0",
        "4, 3, 1, 0",
        "4, 5, 1, 0",
        "4, 500, 1, 0",
        "4, 500, 1, 1e6",
        "4, 50, 0.1, 0",
        "1, 20, 1, 0",
        "15, 8, 1, 0",
        "15, 200, 1, 0"
    })
    void keepsTheSumOfSquaresOfTheRawSamples(int points, int samples, double shareCovered, double offset) {
        CollocationScheme scheme = CollocationScheme.radau(points);
        Random random = new Random(samples);
        double[] times = random.doubles(samples, START, START + shareCovered * LENGTH)
                .sorted()
                .toArray();
        double[] values = Arrays.stream(times)
                .map(time -> offset + Math.sin(time) + 0.1 * random.nextGaussian())
                .toArray();

        ReducedSamples readings = new Reducer(scheme).reduce(times, values, 0, samples, START, LENGTH);

        assertThat(readings.rows().length).isLessThanOrEqualTo(Math.min(samples, points + 1));
        for (int trial = 0; trial < 5; trial++) {
            double[] nodes = random.doubles(points + 1, offset - 1, offset + 1).toArray();
            double direct = IntStream.range(0, samples)
                    .mapToDouble(s -> Math.pow(values[s] - polynomial(scheme, nodes, (times[s] - START) / LENGTH), 2))
                    .sum();
            assertThat(readings.squaredError(nodes, 0, 1)).isCloseTo(direct, withinPercentage(1e-4));
        }
    }

    private static double polynomial(CollocationScheme scheme, double[] nodes, double tau) {
        return IntStream.range(0, nodes.length)
                .mapToDouble(k -> scheme.basis(k, tau) * nodes[k])
                .sum();
    }
}
