package io.odestream.app.internal.files.cells;

import io.odestream.app.internal.conventions.Timestamp;

/** Tells the cells that hold data from those that hold words. */
public final class CellContent {
    private CellContent() {}

    /** Whether a cell is a number, a date or a time of day. */
    public static boolean isValue(String cell) {
        return Numerals.isNumber(cell) || Timestamp.parse(Timestamp.spelledOut(cell)) != null;
    }

    /** The same, or a number with a unit. */
    public static boolean isReading(String cell) {
        return isValue(Quantity.of(cell).number());
    }
}
