package io.odestream.app.internal.files.cells;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The texts and numbers that the user has declared to mean "no reading". */
public final class Placeholders {
    private final Set<String> texts = new HashSet<>();
    private final double[] numbers;

    /** Each declaration is one number, with either decimal mark, or a list between commas or semicolons. */
    public Placeholders(List<String> declarations) {
        for (String declaration : declarations) {
            String separator = declaration.contains(";") ? ";" : ",";
            boolean single = Numerals.isNumber(declaration);
            (single ? Stream.of(declaration) : Stream.of(declaration.split(separator, -1)))
                    .forEach(text -> texts.add(text.strip().toLowerCase(Locale.ROOT)));
        }
        numbers = texts.stream()
                .flatMap(text -> Stream.of(Numerals.parse(text, '.'), Numerals.parse(text, ',')))
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .toArray();
    }

    boolean has(double value) {
        for (double number : numbers) {
            if (number == value) {
                return true;
            }
        }
        return false;
    }

    public boolean has(String text) {
        return texts.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether a value is one that loggers commonly write for a missing sensor. */
    static boolean isCommon(double value) {
        double size = Math.abs(value);
        return size > 888
                && (size == 888.8
                        || size == 999.9
                        || size == 9999
                        || size == 9999.9
                        || size == 99999
                        || value == -999
                        || value == -999.25
                        || value == Short.MIN_VALUE
                        || value == Integer.MIN_VALUE
                        || value == Integer.MAX_VALUE);
    }
}
