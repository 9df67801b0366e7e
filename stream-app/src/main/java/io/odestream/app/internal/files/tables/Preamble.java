package io.odestream.app.internal.files.tables;

import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The settings that an instrument writes above its table, or beside its first rows.
 *
 * @param sideColumns the indices of the columns that hold settings, not data
 */
public record Preamble(List<StatedSetting> entries, Set<Integer> sideColumns) {
    /** A colon between digits belongs to a time or an offset. */
    private static final Pattern IN_ONE_CELL =
            Pattern.compile("[#%;*\\s]*(\\p{L}[^:=]{0,60}?) ?[:=](?!(?<=\\d:)\\d) ?(\\S.*)");

    /** A label, a value and a unit. */
    private static final int SIDE_WIDTH = 3;

    /**
     * One setting.
     *
     * @param label its name, and its unit if that is in brackets
     * @param cells its value, and the cells that follow
     */
    public record StatedSetting(TableColumn label, List<String> cells) {
        static StatedSetting of(String label, List<String> cells) {
            return new StatedSetting(
                    TableColumn.of(0, label.replaceFirst("^[#%\\s]+", "").replaceFirst("\\s*[:=]$", ""), ""), cells);
        }
    }

    /**
     * Gathers what may be settings: a label with a value after it, in its cell or the next, or below it in the next row.
     *
     * @param above the rows before the data
     */
    static Preamble of(List<TableRow> above, List<TableColumn> columns, List<TableRow> sample, int anchor) {
        List<StatedSetting> entries = new ArrayList<>();
        for (int r = 0; r < above.size(); r++) {
            TableRow row = above.get(r);
            TableRow below = r + 1 < above.size() ? above.get(r + 1) : new TableRow(0, List.of());
            Matcher whole = IN_ONE_CELL.matcher(line(row));
            if (whole.matches() && CellContent.isReading(whole.group(2))) {
                entries.add(StatedSetting.of(whole.group(1), List.of(whole.group(2))));
            }
            for (int c = 0; c < row.width(); c++) {
                addEntries(row, below, c, entries);
            }
        }
        Set<Integer> side = new HashSet<>();
        for (TableColumn column : columns) {
            int at = column.index();
            if ((at < anchor || column.heading().isEmpty()) && !side.contains(at) && isLabels(at, sample)) {
                for (int c = at; c < at + SIDE_WIDTH && isOnlyBeside(c, at, sample); c++) {
                    side.add(c);
                }
                sample.stream()
                        .filter(row -> !row.cell(at).isEmpty())
                        .forEach(row -> entries.add(
                                StatedSetting.of(row.cell(at), List.of(row.cell(at + 1), row.cell(at + 2)))));
            }
        }
        return new Preamble(entries, side);
    }

    /** Whether a row is one label, a colon or an equals sign, and a number. */
    static boolean isSetting(TableRow row) {
        Matcher parts = IN_ONE_CELL.matcher(line(row));
        return parts.matches() && CellContent.isReading(parts.group(2));
    }

    /** A row as it was before it was cut at its spaces. */
    private static String line(TableRow row) {
        return String.join(" ", row.cells()).strip();
    }

    private static void addEntries(TableRow row, TableRow below, int at, List<StatedSetting> entries) {
        String cell = row.cell(at);
        if (cell.isEmpty() || CellContent.isValue(cell)) {
            return;
        }
        List<String> after = row.cells().subList(at + 1, row.width());
        Matcher parts = IN_ONE_CELL.matcher(cell);
        if (parts.matches()) {
            entries.add(StatedSetting.of(parts.group(1), List.of(parts.group(2))));
        } else if (!after.isEmpty()) {
            entries.add(StatedSetting.of(cell, after));
        }
        // A row of several labels has its values below; the label of a pair has its own beside it.
        if (row.count(CellContent::isValue) == 0 && CellContent.isValue(below.cell(at))) {
            entries.add(StatedSetting.of(cell, List.of(below.cell(at))));
        }
    }

    /** Texts that all differ and leave some rows empty, with values beside them and nowhere else. */
    private static boolean isLabels(int at, List<TableRow> sample) {
        List<String> labels = sample.stream()
                .map(row -> row.cell(at))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return labels.size() > 1
                && labels.size() < sample.size()
                && Set.copyOf(labels).size() == labels.size()
                && labels.stream().noneMatch(CellContent::isValue)
                && isOnlyBeside(at + 1, at, sample);
    }

    private static boolean isOnlyBeside(int column, int labels, List<TableRow> sample) {
        return sample.stream()
                .allMatch(row -> row.cell(column).isEmpty() || !row.cell(labels).isEmpty());
    }

    /** The settings whose folded labels match. */
    public Stream<StatedSetting> called(Pattern labels) {
        return entries.stream().filter(entry -> entry.label().isCalled(labels));
    }
}
