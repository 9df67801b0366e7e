package io.odestream.solver.internal.results.notation;

import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.MathFunction;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a formula in some language, with the differences and quotients that parsing turned into sums and products put
 * back, and with no more brackets than it needs.
 */
abstract class Typesetter {
    /** A number that is not negative. */
    abstract String number(double size);

    abstract String variable(int index);

    /** The name of {@code delay} or {@code lag}. */
    String operator(String name) {
        return name;
    }

    abstract String call(MathFunction function, String argument);

    abstract String power(String base, String exponent);

    abstract String product(List<String> factors);

    /** A product over one or more divisors. */
    abstract String quotient(String dividend, List<String> divisors);

    abstract String bracketed(String inner);

    final String formula(Expr formula) {
        SignedSum sum = new SignedSum();
        addTo(sum, formula);
        return sum.toString();
    }

    /** A formula that can follow a factor. */
    final String operand(Expr formula) {
        String text = formula(formula);
        return formula instanceof Expr.Sum || text.startsWith("-") ? bracketed(text) : text;
    }

    private void addTo(SignedSum sum, Expr formula) {
        if (formula instanceof Expr.Sum) {
            formula.parts().forEach(part -> addTo(sum, part));
            return;
        }
        List<String> factors = new ArrayList<>();
        List<String> divisors = new ArrayList<>();
        boolean negative = split(formula, factors, divisors);
        String dividend = factors.isEmpty() ? number(1) : product(factors);
        sum.add(negative, divisors.isEmpty() ? dividend : quotient(dividend, divisors));
    }

    /** Sorts the factors of a product above and below the line; true if their signs make it negative. */
    private boolean split(Expr formula, List<String> factors, List<String> divisors) {
        if (formula instanceof Expr.Product product) {
            return split(product.left(), factors, divisors) ^ split(product.right(), factors, divisors);
        } else if (formula instanceof Expr.Literal constant) {
            if (Math.abs(constant.value()) != 1) {
                factors.add(0, number(Math.abs(constant.value())));
            }
            return constant.value() < 0;
        } else if (formula instanceof Expr.Power power && power.exponent() < 0) {
            divisors.add(factor(power.base().power(-power.exponent())));
        } else {
            factors.add(factor(formula));
        }
        return false;
    }

    private String factor(Expr formula) {
        if (formula instanceof Expr.Variable variable) {
            return variable(variable.index());
        } else if (formula instanceof Expr.Time) {
            return "t";
        } else if (formula instanceof Expr.Delay delay) {
            return operator("delay") + bracketed(formula(delay.of()) + ", " + number(delay.time()));
        } else if (formula instanceof Expr.Lag lag) {
            return operator("lag") + bracketed(formula(lag.of()) + ", " + number(lag.timeConstant()));
        } else if (formula instanceof Expr.Call call) {
            return call(call.function(), formula(call.argument()));
        } else if (formula instanceof Expr.Power power && power.exponent() > 0) {
            Expr base = power.base();
            return power(
                    base instanceof Expr.Power ? bracketed(formula(base)) : factor(base), number(power.exponent()));
        } else if (formula instanceof Expr.Power power && Double.isNaN(power.exponent())) {
            return number(Double.NaN);
        }
        return bracketed(formula(formula));
    }
}
