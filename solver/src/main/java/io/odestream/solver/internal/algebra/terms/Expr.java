package io.odestream.solver.internal.algebra.terms;

import java.util.List;
import java.util.function.UnaryOperator;

/** A formula in the variables of a plant. The factory methods fold constants, so that derivatives stay small. */
public sealed interface Expr {

    /** A number. */
    record Literal(double value) implements Expr {
        public static final Expr ZERO = new Literal(0);
        public static final Expr ONE = new Literal(1);
    }

    /** A state, rate or input, by its place in {@link Variables#names()}. */
    record Variable(int index) implements Expr {}

    /** {@code left + right}. */
    record Sum(Expr left, Expr right) implements Expr {}

    /** {@code left * right}. */
    record Product(Expr left, Expr right) implements Expr {}

    /** {@code base ^ exponent}; a division is a power of -1. */
    record Power(Expr base, double exponent) implements Expr {}

    /** {@code function(argument)}. */
    record Call(MathFunction function, Expr argument) implements Expr {}

    /** The time, on the clock of the data. */
    record Time() implements Expr {}

    /** What {@code of} was so long ago. */
    record Delay(Expr of, double time) implements Expr {}

    /** The hidden state z of {@code z' = (of − z) / timeConstant}. */
    record Lag(Expr of, double timeConstant) implements Expr {}

    /** This formula so long ago. */
    default Expr delayed(double time) {
        return time == 0 || this instanceof Literal ? this : new Delay(this, time);
    }

    /** This formula through a first-order lag of unit gain. */
    default Expr lagged(double timeConstant) {
        return timeConstant == 0 || this instanceof Literal ? this : new Lag(this, timeConstant);
    }

    default Expr plus(Expr other) {
        if (this instanceof Literal a && other instanceof Literal b) {
            return new Literal(a.value() + b.value());
        }
        return isZero() ? other : other.isZero() ? this : new Sum(this, other);
    }

    default Expr times(Expr other) {
        if (isZero() || other.isZero()) {
            return Literal.ZERO;
        }
        if (this instanceof Literal a && other instanceof Literal b) {
            return new Literal(a.value() * b.value());
        }
        return equals(Literal.ONE) ? other : other.equals(Literal.ONE) ? this : new Product(this, other);
    }

    default Expr times(double factor) {
        return new Literal(factor).times(this);
    }

    default Expr power(double exponent) {
        if (this instanceof Literal base) {
            return new Literal(Math.pow(base.value(), exponent));
        }
        return exponent == 0 ? Literal.ONE : exponent == 1 ? this : new Power(this, exponent);
    }

    default boolean isZero() {
        return this instanceof Literal constant && constant.value() == 0;
    }

    /** The exact partial derivative with respect to the present value of one variable. */
    default Expr derivative(int variable) {
        if (this instanceof Variable v) {
            return v.index() == variable ? Literal.ONE : Literal.ZERO;
        } else if (this instanceof Sum s) {
            return s.left().derivative(variable).plus(s.right().derivative(variable));
        } else if (this instanceof Product p) {
            return p.left()
                    .derivative(variable)
                    .times(p.right())
                    .plus(p.left().times(p.right().derivative(variable)));
        } else if (this instanceof Power p) {
            return p.base()
                    .power(p.exponent() - 1)
                    .times(p.exponent())
                    .times(p.base().derivative(variable));
        } else if (this instanceof Call c) {
            return c.function().derivative(c.argument()).times(c.argument().derivative(variable));
        }
        return Literal.ZERO;
    }

    /** The formulas that this one is made of. */
    default List<Expr> parts() {
        if (this instanceof Sum s) {
            return List.of(s.left(), s.right());
        } else if (this instanceof Product p) {
            return List.of(p.left(), p.right());
        } else if (this instanceof Power p) {
            return List.of(p.base());
        } else if (this instanceof Call c) {
            return List.of(c.argument());
        } else if (this instanceof Delay d) {
            return List.of(d.of());
        } else if (this instanceof Lag l) {
            return List.of(l.of());
        }
        return List.of();
    }

    /** The same operation on changed parts. */
    default Expr mapParts(UnaryOperator<Expr> change) {
        if (this instanceof Sum s) {
            return change.apply(s.left()).plus(change.apply(s.right()));
        } else if (this instanceof Product p) {
            return change.apply(p.left()).times(change.apply(p.right()));
        } else if (this instanceof Power p) {
            return change.apply(p.base()).power(p.exponent());
        } else if (this instanceof Call c) {
            return c.function().of(change.apply(c.argument()));
        } else if (this instanceof Delay d) {
            return change.apply(d.of()).delayed(d.time());
        } else if (this instanceof Lag l) {
            return change.apply(l.of()).lagged(l.timeConstant());
        }
        return this;
    }

    /** Whether the present values of the variables are all that the formula needs: it has no delay, lag or time in it. */
    default boolean isInstantaneous() {
        return !(this instanceof Time || this instanceof Delay || this instanceof Lag)
                && parts().stream().allMatch(Expr::isInstantaneous);
    }

    /** Whether the formula has the time in it. */
    default boolean usesTime() {
        return this instanceof Time || parts().stream().anyMatch(Expr::usesTime);
    }

    /** Whether the formula has a delay or a lag in it. */
    default boolean looksBack() {
        return this instanceof Delay || this instanceof Lag || parts().stream().anyMatch(Expr::looksBack);
    }

    /** The same formula with every delay moved inward, so that each is of one variable. */
    default Expr withInnermostDelays() {
        return shifted(this, 0);
    }

    private static Expr shifted(Expr formula, double time) {
        if (formula instanceof Delay d) {
            return shifted(d.of(), time + d.time());
        } else if (formula instanceof Time) {
            return formula.plus(new Literal(-time));
        }
        return formula instanceof Variable ? formula.delayed(time) : formula.mapParts(part -> shifted(part, time));
    }

    /** Whether the formula mentions a variable. */
    default boolean uses(int variable) {
        return equals(new Variable(variable)) || parts().stream().anyMatch(part -> part.uses(variable));
    }
}
