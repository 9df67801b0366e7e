package io.odestream.solver.internal.algebra.terms;

import static io.odestream.solver.fixtures.Plants.driven;
import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.fixtures.Plants.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Differences;
import io.odestream.solver.model.Model;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1",
                "x^3*y^2",
                "1/x",
                "x/y^2",
                "x^1.7",
                "x^y",
                "y^20",
                "sin(x*y)",
                "cos(x - y)",
                "tanh(2*x)",
                "exp(-5/x)*y",
                "log(x + y)",
                "sqrt(x*y)",
                "abs(y - x)*y",
                "sign(y - x)*x^2",
                "x/(0.5 + x)"
            })
    void firstAndSecondDerivativesOfATermMatchDifferences(String term) {
        Expr formula = TermParser.parse(term, List.of("x", "y"));
        List<Expr> formulas = List.of(formula, formula.derivative(0), formula.derivative(1));
        double[] point = {1.3, 0.8};

        for (int v = 0; v < 2; v++) {
            int by = v;
            assertThat(values(formulas.stream().map(f -> f.derivative(by)).toList(), point))
                    .containsExactly(Differences.along(v, at -> values(formulas, at), point), within(1e-7));
        }
    }

    private static double[] values(List<Expr> formulas, double[] point) {
        Tape tape = new Tape(formulas, point.length, 1);
        for (int v = 0; v < point.length; v++) {
            tape.set(v, 0, point[v]);
        }
        tape.run();
        return IntStream.range(0, formulas.size())
                .mapToDouble(f -> tape.get(f, 0))
                .toArray();
    }

    @Test
    void theJacobianOfASystemOfMixedOrderMatchesDifferences() {
        Model model = driven(
                InputShape.HOLD,
                equation("x'", "-2 x*y'", "3 u*y"),
                equation("y''", "-4 sin(y)", "0.5 y'*abs(y')", "1.5 x^2*u", "7 1"));
        Library library = Library.of(model);
        int[] terms = IntStream.range(0, library.size()).toArray();
        Dynamics dynamics = new Dynamics(library, terms, terms, 2);
        dynamics.set(3, 1, 0.9);
        UnaryOperator<double[]> slopes = at -> {
            IntStream.range(0, 3).forEach(v -> dynamics.set(v, 1, at[v]));
            dynamics.evaluate();
            double[] slope = new double[3];
            dynamics.slope(library.coefficients(model), 1, slope);
            return slope;
        };
        double[] point = {1, 0, -2};

        assertThat(slopes.apply(point)).containsExactly(new double[] {4, -2, -2 + 1.35 + 7}, within(1e-12));
        double[] jacobian = new double[9];
        dynamics.jacobian(library.coefficients(model), 1, jacobian);
        for (int v = 0; v < 3; v++) {
            assertThat(new double[] {jacobian[v], jacobian[3 + v], jacobian[6 + v]})
                    .containsExactly(Differences.along(v, slopes, point), within(1e-7));
        }
    }

    @Test
    void theInfiniteSlopeOfARootAtZeroCountsAsNone() {
        int[] terms = {0, 1};
        Dynamics dynamics = new Dynamics(Library.of(model(equation("x'", "1 sqrt(x)", "1 x"))), terms, terms, 1);
        dynamics.evaluate();
        double[] jacobian = new double[1];

        dynamics.jacobian(new double[] {-1, -3}, 0, jacobian);
        double[][] lanes = new double[1][1];
        dynamics.linearise(new double[] {-1, -3}, 1, new double[1][1], lanes);

        assertThat(jacobian).containsExactly(-3);
        assertThat(lanes[0]).containsExactly(-3);
    }
}
