package io.odestream.solver.internal.estimation.ipopt;

import static io.odestream.solver.fixtures.Plants.driven;
import static io.odestream.solver.fixtures.Plants.equation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Differences;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Settings;
import io.odestream.solver.settings.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The derivatives of a program that has one of everything, at a random point. None of this needs Ipopt. */
class ProgramTest {
    private static final double COST_WEIGHT = 0.7;

    private final Program program = program();
    private final double[] point =
            new Random(1).doubles(program.unknowns().count(), -0.05, 0.05).toArray();
    private final double[] multipliers =
            new Random(2).doubles(program.constraints(), -1, 1).toArray();

    private static Program program() {
        Model model = driven(
                InputShape.SMOOTH,
                equation("x''", "-4 sin(x)", "-0.3 x'*y", "1 u*x^2"),
                equation("y'", "-1 y", "2 1", "0.5 exp(-1/y)*x"));
        Recording data = Experiment.on(model, Map.of("x", 1.0, "y", 1.0))
                .input("u", Math::cos)
                .noise(0.01, 1)
                .record(61, 0.05);
        HorizonProblem whole = Horizons.of(model, data, CollocationScheme.legendre(3), 6, 0.01, 1e-2);
        Constraints balance =
                new Constraints(Map.of(), List.of(new Constraints.Equality(new double[] {1, 0, 0, 0, 2, 0}, 0)));
        Settings penalised = Settings.builder()
                .solver(Settings.Solver.IPOPT)
                .tuning(new Tuning(null, null, null, Map.of(), null, 0.01, 0.5))
                .build();
        return new Program(
                Horizons.constrained(Horizons.rest(whole, 3, Sweep.arrivalAt(whole, 3)), balance), penalised);
    }

    @Test
    void theGradientMatchesDifferences() {
        double[] gradient = program.cost().gradient(point);
        for (int j = 0; j < point.length; j++) {
            double[] expected =
                    Differences.along(j, at -> new double[] {program.cost().value(at)}, point);
            assertThat(gradient[j]).isCloseTo(expected[0], within(1e-6));
        }
    }

    @Test
    void theJacobianMatchesDifferences() {
        double[][] columns = transposed(program.jacobian(point), program.constraints());
        for (int j = 0; j < point.length; j++) {
            assertThat(columns[j]).containsExactly(Differences.along(j, program::residuals, point), within(1e-6));
        }
    }

    @Test
    void theHessianIsTheLowerTriangleOfTheLagrangians() {
        double[][] columns = transposed(program.hessian(point, COST_WEIGHT, multipliers), point.length);
        for (int j = 0; j < point.length; j++) {
            double[] expected = Differences.along(j, this::lagrangianGradient, point);
            Arrays.fill(expected, 0, j, 0);
            assertThat(columns[j]).containsExactly(expected, within(1e-6));
        }
    }

    @Test
    void entriesKeepTheirPlacesFromPointToPoint() {
        double[] origin = new double[point.length];
        assertSamePlaces(program.jacobian(point), program.jacobian(origin));
        assertSamePlaces(
                program.hessian(point, 1, multipliers), program.hessian(origin, 0, new double[multipliers.length]));
    }

    private static void assertSamePlaces(Triplets one, Triplets other) {
        assertThat(one.rows()).isEqualTo(other.rows());
        assertThat(one.columns()).isEqualTo(other.columns());
    }

    private double[] lagrangianGradient(double[] at) {
        double[] gradient = program.cost().gradient(at);
        double[][] columns = transposed(program.jacobian(at), multipliers.length);
        for (int j = 0; j < gradient.length; j++) {
            gradient[j] *= COST_WEIGHT;
            for (int row = 0; row < multipliers.length; row++) {
                gradient[j] += multipliers[row] * columns[j][row];
            }
        }
        return gradient;
    }

    private double[][] transposed(Triplets matrix, int rows) {
        double[][] columns = new double[point.length][rows];
        for (int j = 0; j < point.length; j++) {
            double[] unit = new double[point.length];
            unit[j] = 1;
            matrix.multiply(unit, columns[j]);
        }
        return columns;
    }
}
