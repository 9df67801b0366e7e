package io.odestream.app.internal.files.cells;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Reads numbers as spreadsheets and people write them. Whatever is not a finite number is NaN. */
public final class Numerals {
    /** What {@link #decimalMark} gives for a number that does not show its mark. */
    public static final char NO_MARK = ' ';

    /**
     * Up to this many digits a number is an exact integer over an exact power of ten, so one division rounds it
     * rightly.
     */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern WITH_POINT = grammar("\\.", ",");
    private static final Pattern WITH_COMMA = grammar(",", ".");

    /** Normalising would make 10² into 102. */
    private static final Pattern SUPERSCRIPTS = Pattern.compile("\\p{No}");

    private Numerals() {}

    private static Pattern grammar(String decimal, String group) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + group + " '’]\\d{3})+)";
        return Pattern.compile("[+-]?(?:" + whole + "(?:" + decimal + "\\d*)?|" + decimal + "\\d+)(?:[eE][+-]?\\d+)?");
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
    }

    /** The decimal mark that a number shows beyond doubt: 1,5 and 1.234,5 do, while 12 and 1,234 do not. */
    public static char decimalMark(String text) {
        boolean point = !Double.isNaN(parse(text, '.'));
        boolean comma = !Double.isNaN(parse(text, ','));
        if (point == comma) {
            return NO_MARK;
        }
        return point ? '.' : ',';
    }

    /** Whether the value depends on which mark is the decimal one. */
    public static boolean isAmbiguous(String text) {
        return Math.abs(parse(text, '.') - parse(text, ',')) > 0;
    }

    public static double parse(String text, char decimal) {
        boolean negative = text.startsWith("-");
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                mantissa = 10 * mantissa + (c - '0');
                digits++;
            } else if (c == decimal && mark < 0) {
                mark = digits;
            } else {
                return (c == 'e' || c == 'E') && digits > 0 && isExponent(text, i + 1)
                        ? exactly(text, decimal)
                        : unusual(text, decimal);
            }
        }
        if (digits == 0) {
            return Double.NaN;
        }
        if (digits > EXACT_DIGITS) {
            return exactly(text, decimal);
        }
        double size = mantissa / POWERS_OF_TEN[mark < 0 ? 0 : digits - mark];
        return negative ? -size : size;
    }

    private static boolean isExponent(String text, int start) {
        int first = text.startsWith("-", start) || text.startsWith("+", start) ? start + 1 : start;
        int end = first;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end > first && end == text.length();
    }

    private static double exactly(String wellFormed, char decimal) {
        double value = Double.parseDouble(wellFormed.replace(decimal, '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * Thousands in groups, other scripts' forms of digits, and the minus as U+2212, after the number or as brackets.
     */
    private static double unusual(String text, char decimal) {
        if (Character.isLetter(text.charAt(0)) || text.indexOf(':') >= 0) {
            return Double.NaN;
        }
        String plain = Normalizer.normalize(SUPERSCRIPTS.matcher(text).replaceAll("?"), Normalizer.Form.NFKC)
                .replace('−', '-');
        if (plain.startsWith("(") && plain.endsWith(")")) {
            plain = "-" + plain.substring(1, plain.length() - 1);
        } else if (plain.endsWith("-")) {
            plain = "-" + plain.substring(0, plain.length() - 1);
        }
        if (!(decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(plain).matches()) {
            return Double.NaN;
        }
        return exactly(
                plain.replace(decimal == '.' ? "," : ".", "")
                        .replace(" ", "")
                        .replace("'", "")
                        .replace("’", ""),
                decimal);
    }
}
