package io.odestream.solver.internal.algebra.terms;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A written term in which each {@code ?} is a constant to fit, such as {@code exp(-?5000/T)*A}. */
public record Form(String written, List<Slot> slots) {

    /** What a constant stands for. */
    public enum Meaning {
        DEAD_TIME,
        TIME_CONSTANT,
        OTHER
    }

    /**
     * One constant, which stands in the text from one place up to another.
     *
     * @param start the value to start from; NaN if none is given
     */
    public record Slot(int from, int to, double start, Meaning role) {}

    /** Reads a written term in the variables {@code names}. */
    public static Form of(String written, List<String> names) {
        return new Form(written, TermParser.slots(written, names));
    }

    /** The same form with these starting values. */
    public Form startingAt(double... values) {
        return new Form(
                written,
                IntStream.range(0, slots.size())
                        .mapToObj(i -> new Slot(
                                slots.get(i).from(),
                                slots.get(i).to(),
                                values[i],
                                slots.get(i).role()))
                        .toList());
    }

    /** The term with bare question marks: its lasting name. */
    public String name() {
        return filled(slot -> "?");
    }

    /** The term with these values of its constants, in their shortest exact spelling. */
    public String with(double... values) {
        return filled(slot -> number(values[slot]));
    }

    /**
     * A constant without the digits that its fit cannot feel, though with four at least.
     *
     * @param information on it with all else held; 0 if unknown
     */
    public static double rounded(double value, double information) {
        double digits = information > 0 ? Math.log10(Math.abs(value) * Math.sqrt(information)) + 2 : 8;
        return new BigDecimal(value, new MathContext((int) Math.max(4, Math.min(17, digits)))).doubleValue();
    }

    /** A number as it is written inside a term. */
    public static String number(double value) {
        BigDecimal size = BigDecimal.valueOf(Math.abs(value)).stripTrailingZeros();
        int exponent = size.precision() - size.scale() - 1;
        String digits = exponent >= -6 && exponent < 12
                ? size.toPlainString()
                : size.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        return value < 0 ? "(-" + digits + ")" : digits;
    }

    private String filled(IntFunction<String> filling) {
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int slot = 0; slot < slots.size(); slot++) {
            text.append(written, done, slots.get(slot).from()).append(filling.apply(slot));
            done = slots.get(slot).to();
        }
        return text.append(written, done, written.length()).toString();
    }
}
