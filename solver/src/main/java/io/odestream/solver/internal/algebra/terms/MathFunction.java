package io.odestream.solver.internal.algebra.terms;

import java.util.Locale;

/** The functions that a term may call. */
public enum MathFunction {
    SIN,
    COS,
    TANH,
    EXP,
    LOG,
    /** Zero below zero, so that a level that noise takes just under empty does no harm. */
    SQRT,
    ABS,
    SIGN;

    private final String spelling = name().toLowerCase(Locale.ROOT);

    /** The name in a written term. */
    public String spelling() {
        return spelling;
    }

    public Expr of(Expr argument) {
        return argument instanceof Expr.Literal constant
                ? new Expr.Literal(apply(constant.value()))
                : new Expr.Call(this, argument);
    }

    double apply(double x) {
        return switch (this) {
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TANH -> Math.tanh(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SQRT -> Math.sqrt(Math.max(x, 0));
            case ABS -> Math.abs(x);
            case SIGN -> Math.signum(x);
        };
    }

    Expr derivative(Expr x) {
        return switch (this) {
            case SIN -> COS.of(x);
            case COS -> SIN.of(x).times(-1);
            case TANH -> Expr.Literal.ONE.plus(TANH.of(x).power(2).times(-1));
            case EXP -> EXP.of(x);
            case LOG -> x.power(-1);
            case SQRT -> SQRT.of(x).power(-1).times(0.5);
            case ABS -> SIGN.of(x);
            case SIGN -> Expr.Literal.ZERO;
        };
    }
}
