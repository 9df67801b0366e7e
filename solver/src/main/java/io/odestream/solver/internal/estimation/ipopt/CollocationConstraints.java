package io.odestream.solver.internal.estimation.ipopt;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import java.util.Arrays;

/**
 * The constraints {@code (Σⱼ slope(k, j) xⱼ − h f(xₖ, ξ)) / spread = 0}, one for each element, collocation point and
 * variable in that order, and their derivatives. Every call adds its entries in the same places.
 */
final class CollocationConstraints {
    private final HorizonProblem problem;
    private final Unknowns unknowns;
    private final Dynamics dynamics;
    private final Curvature curvature;
    private final CollocationScheme scheme;
    private final int size;
    private final int points;
    private final double[] spread;

    /** By rows, whether the slope of one variable depends on another. */
    private final boolean[] depends;

    /** Takes the value of a variable at one of an element's collocation points. */
    interface Points {
        void set(int variable, int point, double value);
    }

    CollocationConstraints(HorizonProblem problem, Unknowns unknowns, Dynamics dynamics) {
        this.problem = problem;
        this.unknowns = unknowns;
        this.dynamics = dynamics;
        scheme = problem.scheme();
        points = scheme.points();
        spread = problem.noise().spread();
        curvature = new Curvature(problem, unknowns);
        Variables variables = problem.library().variables();
        size = variables.size();
        depends = new boolean[size * size];
        for (int state = 0; state < variables.states().size(); state++) {
            depends[state * size + variables.driven(state)] = true;
        }
        for (int c = 0; c < problem.terms().length; c++) {
            for (int v = 0; v < size; v++) {
                depends[dynamics.row(c) * size + v] |=
                        problem.library().get(problem.terms()[c]).formula().uses(v);
            }
        }
    }

    static void setPoints(Points target, Element element, double[] nodes, int points) {
        int size = nodes.length / (points + 1);
        int inputs = element.inputs().length / points;
        for (int k = 0; k < points; k++) {
            for (int i = 0; i < size; i++) {
                target.set(i, k, nodes[(k + 1) * size + i]);
            }
            for (int u = 0; u < inputs; u++) {
                target.set(size + u, k, element.inputs()[k * inputs + u]);
            }
        }
    }

    int count() {
        return problem.guess().length() * points * size;
    }

    void writeResiduals(double[] point, double[] residuals) {
        double[] coefficients = unknowns.coefficients(point);
        double[] slope = new double[size];
        for (int e = 0, row = 0; e < problem.guess().length(); e++) {
            double length = evaluate(point, e);
            double[] guess = problem.guess().nodes()[e];
            int first = unknowns.node(e, 0, 0);
            for (int k = 0; k < points; k++) {
                dynamics.slope(coefficients, k, slope);
                for (int i = 0; i < size; i++, row++) {
                    residuals[row] = -length * slope[i] / spread[i];
                    // The weights sum to zero, so differences from node 0 serve, and lose no digits to an offset.
                    for (int j = 1; j <= points; j++) {
                        int at = j * size + i;
                        double rise = (guess[at] - guess[i]) / spread[i] + (point[first + at] - point[first + i]);
                        residuals[row] += scheme.slope(k + 1, j) * rise;
                    }
                }
            }
        }
    }

    void addJacobian(double[] point, Triplets jacobian) {
        double[] coefficients = unknowns.coefficients(point);
        double[] partials = new double[size * size];
        for (int e = 0; e < problem.guess().length(); e++) {
            double length = evaluate(point, e);
            for (int k = 0; k < points; k++) {
                int firstRow = (e * points + k) * size;
                dynamics.jacobian(coefficients, k, partials);
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j <= points; j++) {
                        double own = j == k + 1 ? length * partials[i * size + i] : 0;
                        jacobian.add(firstRow + i, unknowns.node(e, j, i), scheme.slope(k + 1, j) - own);
                    }
                    for (int v = 0; v < size; v++) {
                        if (v != i && depends[i * size + v]) {
                            double partial = partials[i * size + v] * spread[v] / spread[i];
                            jacobian.add(firstRow + i, unknowns.node(e, k + 1, v), -length * partial);
                        }
                    }
                }
                for (int c = 0; c < problem.terms().length; c++) {
                    int i = dynamics.row(c);
                    jacobian.add(firstRow + i, c, -length * dynamics.term(c, k) * unknowns.unit(c) / spread[i]);
                }
            }
        }
    }

    void addHessian(double[] point, double[] multipliers, Triplets hessian) {
        double[] coefficients = unknowns.coefficients(point);
        double[] weights = new double[size];
        for (int e = 0; e < problem.guess().length(); e++) {
            Element element = problem.guess().element(e);
            curvature.evaluate(element, unknowns.nodes(point, e));
            for (int k = 0; k < points; k++) {
                int firstRow = (e * points + k) * size;
                Arrays.setAll(weights, i -> -element.length() * multipliers[firstRow + i] / spread[i]);
                curvature.add(k, unknowns.node(e, k + 1, 0), weights, coefficients, hessian);
            }
        }
    }

    /** Evaluates the terms in an element, and returns its length. */
    private double evaluate(double[] point, int element) {
        setPoints(dynamics::set, problem.guess().element(element), unknowns.nodes(point, element), points);
        dynamics.evaluate();
        return problem.guess().element(element).length();
    }
}
