package io.odestream.app.internal.files.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell split into a number and the unit after it, as in "21.5 °C", "40%" or "3kW".
 *
 * @param number the whole cell, if it is not of that form
 */
public record Quantity(String number, String unit) {
    private static final Pattern UNIT = Pattern.compile("(?<=\\d)([\\s\\p{Z}]?)([%°\\p{L}][\\p{L}/²³]*)$");

    /** The flags in braces that some exports put after each reading; empty if there are none. */
    static String status(String cell) {
        int brace = cell.endsWith("}") ? cell.lastIndexOf('{') : -1;
        return brace > 0 ? cell.substring(brace) : "";
    }

    public static Quantity of(String written) {
        String status = status(written);
        String cell =
                status.isEmpty() ? written : TableRow.trim(written.substring(0, written.length() - status.length()));
        if (cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1)) || Character.isLetter(cell.charAt(0))) {
            return new Quantity(cell, "");
        }
        Matcher unit = UNIT.matcher(cell);
        if (!unit.find()) {
            return new Quantity(cell, "");
        }
        String number = cell.substring(0, unit.start());
        // Letters that touch a number may as well be a slip of the hand, or part of a name.
        boolean plain = !unit.group(1).isEmpty()
                || !Character.isLetter(unit.group(2).charAt(0))
                || Units.isKnown(unit.group(2));
        return plain && Numerals.isNumber(number) ? new Quantity(number, unit.group(2)) : new Quantity(cell, "");
    }
}
