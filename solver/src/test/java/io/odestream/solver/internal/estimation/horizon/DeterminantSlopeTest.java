package io.odestream.solver.internal.estimation.horizon;

import static io.odestream.solver.fixtures.Plants.equation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.TermRef;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeterminantSlopeTest {
    private static final Model SPRING = Plants.model(equation("x'", "1 v"), equation("v'", "-1 x", "-0.3 v"));

    /** A spring that nothing but a random force moves, fitted with its noise levels. */
    private static HorizonProblem shaken(int elements) {
        Random random = new Random(2);
        Recording data = Story.of(
                        List.of(SPRING.equations().get(0), equation("v'", "-1 x", "-0.3 v", "1 s")),
                        Map.of("x", 0.0, "v", 0.0),
                        time -> 0,
                        time -> random.nextGaussian(),
                        0.03,
                        0.05,
                        400)
                .without("u")
                .recording();
        HorizonProblem start = Horizons.of(SPRING, data, CollocationScheme.STANDARD, elements, 0.03, 0.1);
        Noise noise = start.noise();
        return new NoiseFit(
                        noise.withDisturbance(new double[] {1e-6, 1e-6}), noise.withDisturbance(new double[] {1e-6, 1}))
                .fit(start.with(noise.withDisturbance(new double[] {1e-6, 0.2})), 20)
                .optimum();
    }

    @ParameterizedTest
    @ValueSource(ints = {2000, 7000})
    void agreesWithFiniteDifferences(int elements) {
        HorizonProblem problem = shaken(elements);

        double[] gradient = new DeterminantSlope(problem, problem.terms())
                .between(0, elements)
                .gradient();

        for (int term : problem.terms()) {
            double slope = (logDeterminant(problem, term, 1e-4) - logDeterminant(problem, term, -1e-4)) / 2e-4;
            assertThat(-2 * gradient[term]).as("term %d", term).isCloseTo(slope, within(5 + 0.05 * Math.abs(slope)));
        }
    }

    @Test
    void restoresTheDampingThatChiSquareAloneLoses() {
        HorizonProblem weighted = shaken(20_000);
        int damping = weighted.library().indexOf(new TermRef("v", "v"));

        Solution corrected =
                StructuredSolver.STANDARD.solve(weighted.with(weighted.noise().asStochastic()));

        assertThat(weighted.coefficients()[damping]).isGreaterThan(-0.1);
        assertThat(corrected.coefficients()[damping]).isCloseTo(-0.3, within(0.08));
    }

    private static double logDeterminant(HorizonProblem problem, int term, double step) {
        double[] moved = problem.coefficients().clone();
        moved[term] += step;
        Sweep sweep = new Sweep(problem.startingAt(problem.guess(), moved));
        sweep.evidence();
        return sweep.logDeterminant();
    }
}
