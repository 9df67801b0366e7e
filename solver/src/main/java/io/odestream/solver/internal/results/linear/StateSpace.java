package io.odestream.solver.internal.results.linear;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.internal.results.realisation.Port;
import io.odestream.solver.internal.results.realisation.Realisation;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code x' = A x + B v} and {@code y = C x + D v}, where each v is one of the system's ports: an input after a dead time. */
public record StateSpace(Realisation system, double[][] a, double[][] b, double[][] c, double[][] d) {

    /** That of a whole model, or an error that says why it has none. */
    public static StateSpace required(Model model) {
        Realisation system = Realisation.of(model);
        for (int t = 0; t < new Parameters(model).terms().size(); t++) {
            Candidate term = system.term(t);
            if (!isLinear(term.formula())) {
                throw new BadInputException(
                        "the term \"%s\" in the equation of %s is not linear, so the model has no state space"
                                .formatted(
                                        term.spelling(),
                                        system.variables().states().get(term.equation())));
            }
        }
        if (!system.ports().stream().allMatch(Port::ofInput)) {
            throw new BadInputException(
                    "the model has a delay of a state, which a state space with delayed inputs cannot hold; export it as python");
        } else if (system.ports().isEmpty()) {
            throw new BadInputException(
                    "no input acts in this model, so its state space would have nothing to drive it");
        }
        StateSpace space = of(system, new Parameters(model).coefficients());
        if (!space.isFinite()) {
            throw new BadInputException("the model's state space would hold a number that is not finite");
        }
        return space;
    }

    /** That of a system whose terms are all linear. */
    static StateSpace of(Realisation system, double[] coefficients) {
        int[] states = IntStream.range(0, system.size()).toArray();
        int[] ports = IntStream.range(
                        system.firstPort(), system.firstPort() + system.ports().size())
                .toArray();
        List<Expr> slopes = system.slopes().stream()
                .map(slope -> system.filled(slope, coefficients))
                .toList();
        List<Expr> outputs = system.outputs().stream()
                .map(output -> system.filled(output, coefficients))
                .toList();
        return new StateSpace(
                system,
                partials(slopes, states),
                partials(slopes, ports),
                partials(outputs, states),
                partials(outputs, ports));
    }

    /** Whether a term is linear in the signals, or has none in it. */
    static boolean isLinear(Expr term) {
        if (term instanceof Expr.Product product
                && (product.left() instanceof Expr.Literal || product.right() instanceof Expr.Literal)) {
            return isLinear(product.left()) && isLinear(product.right());
        }
        boolean linear = term instanceof Expr.Variable
                || term instanceof Expr.Sum
                || term instanceof Expr.Delay
                || term instanceof Expr.Lag;
        return linear ? term.parts().stream().allMatch(StateSpace::isLinear) : !hasSignal(term);
    }

    private static boolean hasSignal(Expr formula) {
        return formula instanceof Expr.Variable || formula.parts().stream().anyMatch(StateSpace::hasSignal);
    }

    private static double[][] partials(List<Expr> formulas, int[] variables) {
        return formulas.stream()
                .map(formula -> Arrays.stream(variables)
                        .mapToDouble(v -> formula.derivative(v) instanceof Expr.Literal slope ? slope.value() : 0)
                        .toArray())
                .toArray(double[][]::new);
    }

    boolean isFinite() {
        return Stream.of(a, b, c, d)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite);
    }

    /** The states that a port moves and an output sees. */
    int[] between(int port, int output) {
        Set<Integer> moved = Reach.from(
                IntStream.range(0, a.length).filter(i -> b[i][port] != 0), a.length, (from, to) -> a[to][from] != 0);
        Set<Integer> seen = Reach.from(
                IntStream.range(0, a.length).filter(i -> c[output][i] != 0), a.length, (from, to) -> a[from][to] != 0);
        return moved.stream().filter(seen::contains).mapToInt(Integer::intValue).toArray();
    }
}
