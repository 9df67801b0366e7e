package io.odestream.solver.internal.streaming.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class ThresholdingTest {
    /** The terms 1, x and x². */
    private static final int[] TERMS = {0, 1, 2};

    private final Thresholder thresholder =
            new Thresholder(Plant.of(PaperCase.settings().build(), List.of("x")));

    /** Ten horizons of length 1 that each give their coefficients very precisely. */
    private static List<HorizonFit> round(double stride, IntFunction<double[]> coefficients) {
        double[][] information =
                MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(1e12).getData();
        return IntStream.range(0, 10)
                .mapToObj(i -> new HorizonFit(
                        new Stretch(i * stride, i * stride + 1),
                        new Evidence(TERMS, coefficients.apply(i), information, new double[3], 0)))
                .toList();
    }

    private static double swing(int horizon) {
        return horizon % 2 == 0 ? 1 : -1;
    }

    @Test
    void forSeparateHorizonsTheVariationIsDeviationOverAbsoluteMean() {
        Scatter scatter = Scatter.asSolved(round(1, i -> new double[] {-4 + swing(i), 1, 1}), Constraints.NONE);

        assertThat(scatter.variation(0, 10)).isCloseTo(Math.sqrt(10.0 / 9) / 4, within(1e-12));
    }

    @Test
    void dropsWhatVariesButSparesConstantAndLinearTermsAtFirst() {
        List<HorizonFit> round = round(1, i -> new double[] {0.1 + swing(i), -3 + swing(i), 0.1 - swing(i)});

        assertThat(thresholder.prune(TERMS, round, true)).containsExactly(0, 1);
        assertThat(thresholder.prune(TERMS, round, false)).containsExactly(1);
    }

    @Test
    void agreementThatComesFromOverlapDoesNotSaveATerm() {
        IntFunction<double[]> coefficients = i -> new double[] {100, 100, 1 + 0.3 * swing(i)};

        assertThat(thresholder.prune(TERMS, round(1, coefficients), false)).containsExactly(0, 1, 2);
        assertThat(thresholder.prune(TERMS, round(0.02, coefficients), false)).containsExactly(0, 1);
    }

    @Test
    void everyRoundSpansTheRecordingAndEveryHorizonHasItsTurn() {
        Schedule schedule = Schedule.of(List.of(new Stretch(0, 105)), 6, 1, 10);

        assertThat(schedule.round(3))
                .hasSize(10)
                .anyMatch(span -> span.start() < 10)
                .anyMatch(span -> span.start() >= 90);
        assertThat(IntStream.range(0, 10).mapToObj(schedule::round).flatMap(List::stream))
                .hasSize(100)
                .containsExactlyInAnyOrderElementsOf(schedule.horizons());
    }
}
