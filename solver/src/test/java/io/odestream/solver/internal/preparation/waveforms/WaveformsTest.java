package io.odestream.solver.internal.preparation.waveforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaveformsTest {
    private static final double[] TIMES =
            IntStream.range(0, 100).mapToDouble(row -> 0.08 * row).toArray();
    private static final TimeGrid GRID = TimeGrid.over(List.of(new Stretch(0, TIMES[99])), TimeGrid.usualStep(TIMES));
    private static final Instants INSTANTS = Instants.in(GRID, TIMES);
    private static final Expr U = new Expr.Variable(0);

    private static Waveforms ofAStepAt(double time) {
        return new Waveforms(
                GRID,
                variable -> new InputCurve(new Series(new double[] {0, time}, new double[] {0, 1}), InputShape.HOLD));
    }

    private static void assertStepResponse(
            double[] values, double start, double tolerance, DoubleUnaryOperator sinceStart) {
        for (int row = 0; row < TIMES.length; row++) {
            assertThat(values[row])
                    .as("row %d", row)
                    .isCloseTo(
                            TIMES[row] < start ? 0 : sinceStart.applyAsDouble(TIMES[row] - start), within(tolerance));
        }
    }

    @Test
    void twoLagsAfterAFractionalDeadTimeMatchTheirClosedForm() {
        double[] values = ofAStepAt(0.8)
                .of(U, List.of(new Filter.FirstOrder(0.5), new Filter.FirstOrder(0.2)))
                .at(INSTANTS, 0.13);

        assertStepResponse(values, 0.93, 1e-5, t -> 1 - (0.5 * Math.exp(-t / 0.5) - 0.2 * Math.exp(-t / 0.2)) / 0.3);
    }

    @Test
    void aStepBetweenCellsAndADeadTimeInsideALagKeepTheirTiming() {
        assertStepResponse(
                ofAStepAt(0.83).at(U.delayed(0.13).lagged(0.5), INSTANTS), 0.96, 0.01, t -> 1 - Math.exp(-t / 0.5));
    }

    @Test
    void aResonanceAndItsRateMatchTheirClosedForms() {
        double ringing = 3 * Math.sqrt(1 - 0.01);
        IntFunction<double[]> output = derivative -> ofAStepAt(0.8)
                .of(U, List.of(new Filter.Resonance(3, 0.1, derivative)))
                .at(INSTANTS, 0);

        assertStepResponse(
                output.apply(0),
                0.8,
                1e-9,
                t -> 1 - Math.exp(-0.3 * t) * (Math.cos(ringing * t) + 0.3 / ringing * Math.sin(ringing * t)));
        assertStepResponse(output.apply(1), 0.8, 1e-9, t -> 3 / ringing * Math.exp(-0.3 * t) * Math.sin(ringing * t));
    }

    @Test
    void anIntegratorGivesARamp() {
        assertStepResponse(
                ofAStepAt(0.8).of(U, List.of(new Filter.Integrator())).at(INSTANTS, 0), 0.8, 1e-9, t -> t);
    }

    @Test
    void aDeadTimeOfWholeSamplesLandsOnASample() {
        Waveforms waveforms = new Waveforms(
                GRID,
                variable -> new InputCurve(
                        new Series(
                                TIMES, IntStream.range(0, 100).asDoubleStream().toArray()),
                        InputShape.HOLD));

        assertThat(waveforms.at(U.delayed(0.24), INSTANTS))
                .containsExactly(IntStream.range(0, 100)
                        .mapToDouble(row -> Math.max(0, row - 3))
                        .toArray());
    }

    @Test
    void noisyLevelsComeBackWithTheirStepsInPlace() {
        Random random = new Random(1);
        Series noisy = new Series(
                TIMES,
                IntStream.range(0, 100)
                        .mapToDouble(row -> (row < 40 ? 0 : 5) + 0.2 * random.nextGaussian())
                        .toArray());

        double[] clean = Denoising.Recipe.of(noisy)
                .apply(new InputCurve(noisy, InputShape.HOLD))
                .readings()
                .values();

        assertStepResponse(clean, TIMES[40], 0.1, t -> 5);
        assertThat(Denoising.noise(new Series(TIMES, clean))).isZero();
    }
}
