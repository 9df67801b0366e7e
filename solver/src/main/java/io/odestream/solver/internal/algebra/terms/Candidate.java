package io.odestream.solver.internal.algebra.terms;

import java.util.Map;
import java.util.TreeMap;

/** One term that one equation may hold. */
public record Candidate(int equation, String spelling, Expr formula) {

    /** What a term that is not a monomial counts as when simpler terms are preferred. */
    private static final int DEGREE_OF_A_FUNCTION = 2;

    /** The degree of a monomial; a function of the variables counts as a little more than the variables. */
    public int degree() {
        return degree(formula);
    }

    /** Whether it is a power or a product of variables, which can stand in for any curve. */
    public boolean isHigherMonomial() {
        return degree() > 1 && isPolynomial(formula);
    }

    private static boolean isPolynomial(Expr formula) {
        boolean function = formula instanceof Expr.Call
                || (formula instanceof Expr.Power p && (p.exponent() < 0 || p.exponent() != Math.rint(p.exponent())));
        return !function && formula.parts().stream().allMatch(Candidate::isPolynomial);
    }

    /** Text that all spellings of this term share, whatever the order of their factors. */
    String identity() {
        return equation + ":" + identity(formula);
    }

    private static int degree(Expr formula) {
        if (formula instanceof Expr.Variable) {
            return 1;
        } else if (formula instanceof Expr.Product p) {
            return degree(p.left()) + degree(p.right());
        } else if (formula instanceof Expr.Sum s) {
            return Math.max(degree(s.left()), degree(s.right()));
        } else if (formula instanceof Expr.Power p && p.exponent() > 0 && p.exponent() == Math.rint(p.exponent())) {
            return ((int) p.exponent()) * degree(p.base());
        } else if (formula instanceof Expr.Delay || formula instanceof Expr.Lag) {
            return degree(formula.parts().get(0));
        }
        return formula instanceof Expr.Literal ? 0 : DEGREE_OF_A_FUNCTION;
    }

    private static String identity(Expr formula) {
        Map<String, Double> powers = new TreeMap<>();
        collect(formula, 1, powers);
        return powers.toString();
    }

    private static void collect(Expr formula, double power, Map<String, Double> powers) {
        if (formula instanceof Expr.Product p) {
            collect(p.left(), power, powers);
            collect(p.right(), power, powers);
        } else if (formula instanceof Expr.Power p) {
            collect(p.base(), power * p.exponent(), powers);
        } else if (formula instanceof Expr.Call c
                && c.function() == MathFunction.SQRT
                && c.argument() instanceof Expr.Variable) {
            collect(c.argument(), power / 2, powers);
        } else {
            powers.merge(factor(formula), power, Double::sum);
        }
    }

    private static String factor(Expr formula) {
        if (formula instanceof Expr.Call c) {
            return c.function().name() + identity(c.argument());
        } else if (formula instanceof Expr.Variable v) {
            return "v" + v.index();
        } else if (formula instanceof Expr.Literal c) {
            return Double.toString(c.value());
        } else if (formula instanceof Expr.Delay d) {
            return "delay" + identity(d.of()) + d.time();
        } else if (formula instanceof Expr.Lag l) {
            return "lag" + identity(l.of()) + l.timeConstant();
        } else if (formula instanceof Expr.Time) {
            return "t";
        }
        return formula.parts().stream()
                .map(Candidate::identity)
                .sorted()
                .toList()
                .toString();
    }
}
