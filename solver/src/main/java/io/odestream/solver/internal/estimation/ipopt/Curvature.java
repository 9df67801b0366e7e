package io.odestream.solver.internal.estimation.ipopt;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Tape;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The exact second derivatives of a weighted sum of the slopes {@code f = Θ(x) ξ} at a collocation point: ∂Θ/∂x between a
 * variable and a coefficient, and ξ ∂²Θ/∂x² between two variables.
 */
final class Curvature {
    private final HorizonProblem problem;
    private final Unknowns unknowns;
    private final List<Partial> firsts = new ArrayList<>();
    private final List<Partial> seconds = new ArrayList<>();
    private final Tape tape;
    private final int size;

    /** The places in the lower triangle between variables, counted by rows, that some term reaches. */
    private final int[] pairs;

    private final double[] sums;

    /**
     * A derivative of one term that is not always zero.
     *
     * @param column the term's place among the problem's terms
     * @param driven the variable whose slope it adds to
     * @param by the variable, or for a second derivative the pair, by which it is taken
     * @param output its place among the tape's formulas
     */
    private record Partial(int column, int driven, int by, int output) {}

    Curvature(HorizonProblem problem, Unknowns unknowns) {
        this.problem = problem;
        this.unknowns = unknowns;
        Variables variables = problem.library().variables();
        size = variables.size();
        List<Expr> formulas = new ArrayList<>();
        for (int c = 0; c < problem.terms().length; c++) {
            Candidate term = problem.library().get(problem.terms()[c]);
            int driven = variables.driven(term.equation());
            for (int v = 0; v < size; v++) {
                Expr first = term.formula().derivative(v);
                if (!first.isZero()) {
                    firsts.add(new Partial(c, driven, v, formulas.size()));
                    formulas.add(first);
                }
                for (int w = 0; w <= v; w++) {
                    Expr second = first.derivative(w);
                    if (!second.isZero()) {
                        seconds.add(new Partial(c, driven, v * size + w, formulas.size()));
                        formulas.add(second);
                    }
                }
            }
        }
        pairs = seconds.stream().mapToInt(Partial::by).distinct().toArray();
        sums = new double[size * size];
        tape = new Tape(formulas, variables.names().size(), problem.scheme().points());
    }

    void evaluate(Element element, double[] nodes) {
        CollocationConstraints.setPoints(
                tape::set, element, nodes, problem.scheme().points());
        tape.run();
    }

    /** Adds the entries of one point of the evaluated element, whose variables are the unknowns from {@code first} on. */
    void add(int point, int first, double[] weights, double[] coefficients, Triplets hessian) {
        double[] spread = problem.noise().spread();
        for (Partial partial : firsts) {
            double units = spread[partial.by()] * unknowns.unit(partial.column());
            hessian.add(first + partial.by(), partial.column(), weighted(partial, point, weights) * units);
        }
        Arrays.fill(sums, 0);
        for (Partial partial : seconds) {
            sums[partial.by()] += weighted(partial, point, weights) * coefficients[problem.terms()[partial.column()]];
        }
        for (int pair : pairs) {
            int v = pair / size;
            int w = pair % size;
            hessian.add(first + v, first + w, sums[pair] * spread[v] * spread[w]);
        }
    }

    /** As in the Jacobian, an infinite derivative counts as none. */
    private double weighted(Partial partial, int point, double[] weights) {
        double value = tape.get(partial.output(), point);
        return Double.isFinite(value) ? weights[partial.driven()] * value : 0;
    }
}
