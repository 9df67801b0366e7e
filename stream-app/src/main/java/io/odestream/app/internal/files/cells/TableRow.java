package io.odestream.app.internal.files.cells;

import io.odestream.solver.data.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The trimmed cells of one row, and its number as an editor or a spreadsheet shows it. */
public record TableRow(long number, List<String> cells) {
    public static TableRow of(long number, List<String> rawCells) {
        return new TableRow(number, rawCells.stream().map(TableRow::trim).toList());
    }

    /** A cell; empty past the end of the row. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The same with one cell replaced. */
    public TableRow with(int column, String cell) {
        List<String> changed = new ArrayList<>(cells);
        changed.set(column, cell);
        return new TableRow(number, changed);
    }

    public long count(Predicate<String> test) {
        return cells.stream().filter(test).count();
    }

    /** A row that starts with "#", other than a spreadsheet's error value such as #N/A. */
    public boolean isComment() {
        return cell(0).startsWith("#") && !cell(0).matches("#N/A|#[A-Z/0]+[!?]|#+");
    }

    /** An error about this row. */
    public BadInputException error(String problem) {
        return new BadInputException("row " + number + ": " + problem);
    }

    /** An error about one of its cells. */
    public BadInputException error(TableColumn column, String problem) {
        return new BadInputException("row " + number + ", column \"" + column.name() + "\": " + problem);
    }

    public static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && invisible(cell.charAt(start))) {
            start++;
        }
        while (end > start && invisible(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean invisible(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
