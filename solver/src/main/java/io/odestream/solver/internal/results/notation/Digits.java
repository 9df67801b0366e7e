package io.odestream.solver.internal.results.notation;

import io.odestream.solver.model.Term;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers without their signs, in plain or exponent form such as {@code 0.0125} and {@code 1.25e-7}. */
final class Digits {
    /** The Particle Data Group's rule: an error that begins with less than this is worth two digits, any other one. */
    private static final double TWO_DIGIT_ERROR = 3.55;

    /** Fewer would hide a coefficient's size, however uncertain it is. */
    private static final int FEWEST = 2;

    /** More are of no use to a reader, however certain they are. */
    private static final int MOST = 6;

    private Digits() {}

    /** The size of a coefficient, down to the digit that its standard error makes uncertain. */
    static String of(Term term) {
        return of(term.coefficient(), term.stdError());
    }

    /** The same for any estimate. */
    static String of(double estimate, double stdError) {
        double size = Math.abs(estimate);
        if (size == 0 || !Double.isFinite(size)) {
            return exact(size);
        }
        BigDecimal value = BigDecimal.valueOf(size);
        if (!(stdError > 0)) {
            return written(value.round(new MathContext(MOST)).stripTrailingZeros());
        }
        double lastPlace = Math.floor(Math.log10(stdError / TWO_DIGIT_ERROR));
        int digits = (int) Math.max(FEWEST, Math.min(MOST, exponent(value) - lastPlace + 1));
        BigDecimal rounded = value.round(new MathContext(digits));
        return written(rounded.setScale(digits - 1 - exponent(rounded)));
    }

    /** A standard error, down to the same digit. */
    static String error(double stdError) {
        int lastPlace = (int) Math.floor(Math.log10(stdError / TWO_DIGIT_ERROR));
        return written(BigDecimal.valueOf(stdError).setScale(-lastPlace, RoundingMode.HALF_EVEN));
    }

    /** The size of a number with every digit that it has. */
    static String exact(double number) {
        double size = Math.abs(number);
        return Double.isFinite(size) ? written(BigDecimal.valueOf(size).stripTrailingZeros()) : Double.toString(size);
    }

    /** Numbers with their signs and every digit, between commas. */
    static String list(List<Double> numbers) {
        return numbers.stream()
                .map(number -> (number < 0 ? "-" : "") + exact(number))
                .collect(Collectors.joining(", "));
    }

    private static String written(BigDecimal value) {
        int exponent = exponent(value);
        return exponent >= -4 && exponent < MOST
                ? value.toPlainString()
                : value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }
}
