package io.odestream.app.internal.files.tables;

import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.dialects.Grid;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the table among the first rows of a file: its data, its names and units, and what stands above them. */
public final class TableSearch {
    /** Rows looked at to find the table. A title block may take up all but a few. */
    private static final int HEAD_ROWS = 200;

    /** Rows that can lie between the names and the data: units, descriptions, ranges. */
    private static final int MOST_SUBHEADINGS = 4;

    private static final Pattern UNIT = Pattern.compile("[\\[(].*[\\])]|.*[°%/²³µμ·].*|-|1|[yd]{2,4}\\W.*|hh:mm.*"
            + "|[mkMhcun]?(s|m|g|l|L|V|A|W|Wh|Pa|bar|Hz|N|Nm|J|mol|rad|m2|m3)"
            + "|[Vv]olts?|[Ss]equence|sec|[Ss]econds?|min|h|hr|d|K|C|F|deg ?[CF]?|rpm|ppm|psi[ag]?|barg|pH|TS|UTC");

    private TableSearch() {}

    public static Header find(Grid grid) throws IOException {
        List<TableRow> head;
        try (Stream<TableRow> rows = grid.rows()) {
            head = rows.limit(HEAD_ROWS).toList();
        }
        int anchor = anchor(head);
        int first = firstData(head, anchor);
        int[] widths =
                head.stream().skip(first).mapToInt(TableRow::width).sorted().toArray();
        int width = widths[widths.length / 2];
        int names = namesRow(head, first, anchor, width);
        boolean stamped = names < 0 && isStampedNames(head, first, anchor);
        if (stamped) {
            names = first++;
        }
        int above = names < 0 ? first : names + 1;
        while (above < first && isSubheading(head.get(above), head.get(first), width)) {
            above++;
        }
        List<TableRow> sample = head.stream()
                .skip(above)
                .filter(row -> !row.isComment() && CellContent.isValue(row.cell(anchor)))
                .toList();
        TableRow none = new TableRow(0, List.of());
        TableRow units =
                names >= 0 && names + 1 < above && looksLikeUnits(head.get(names + 1)) ? head.get(names + 1) : none;
        List<TableColumn> columns = names < 0
                ? columns(
                        none,
                        none,
                        sample.stream().mapToInt(TableRow::width).max().orElse(0))
                : columns(
                        stamped ? head.get(names).with(anchor, "time") : rejoined(uncommented(head.get(names)), width),
                        units,
                        0);
        return new Header(
                columns, sample, above, names >= 0, Preamble.of(head.subList(0, above), columns, sample, anchor));
    }

    /** The leftmost column that nearly always has a value, which is how rows of data are told from others. */
    private static int anchor(List<TableRow> head) {
        int[] values = new int[head.stream().mapToInt(TableRow::width).max().orElse(0)];
        for (TableRow row : head) {
            for (int column = 0; column < row.width(); column++) {
                values[column] += CellContent.isValue(row.cell(column)) ? 1 : 0;
            }
        }
        int most = IntStream.of(values).max().orElse(0);
        if (most == 0) {
            throw head.isEmpty() ? new BadInputException("the file is empty") : noTable();
        }
        return IntStream.range(0, values.length)
                .filter(column -> values[column] >= Math.max(1, 0.8 * most - 1))
                .findFirst()
                .orElseThrow();
    }

    /**
     * The first of a few rows in a run that have a value in the anchor column; a lone one may be part of the title, and
     * several may be settings.
     */
    private static int firstData(List<TableRow> head, int anchor) {
        IntPredicate data = row ->
                !head.get(row).isComment() && CellContent.isValue(head.get(row).cell(anchor));
        for (int run = 3; run > 0; run--) {
            for (int row = 0; row + run <= head.size(); row++) {
                int end = IntStream.range(row, head.size())
                        .filter(data.negate())
                        .findFirst()
                        .orElse(head.size());
                if (end >= row + run && !areSettings(head, row, end, data) && !isOtherTable(head, row, end)) {
                    return row;
                }
            }
        }
        throw noTable();
    }

    /** Whether rows begin with labels that all differ, and the last rows of data, further down, have none or one for all. */
    private static boolean areSettings(List<TableRow> head, int start, int end, IntPredicate data) {
        List<String> labels = head.subList(start, end).stream()
                .map(row -> row.cell(0))
                .distinct()
                .toList();
        List<String> later = IntStream.range(end, head.size())
                .filter(data)
                .mapToObj(row -> head.get(row).cell(0))
                .toList();
        Predicate<String> isLabel = cell -> !cell.isEmpty() && !CellContent.isValue(cell);
        return labels.size() == end - start
                && labels.stream().allMatch(isLabel)
                && later.size() > 1
                && later.stream()
                                .skip(later.size() / 2)
                                .filter(isLabel)
                                .distinct()
                                .count()
                        <= 1
                && !labels.contains(later.get(later.size() - 1))
                && head.subList(end, head.size()).stream()
                        .anyMatch(row -> row.count(CellContent::isValue) == 0 && row.width() > 1);
    }

    /** Whether rows are a short table of their own, such as a list of channels, above one that names a time. */
    private static boolean isOtherTable(List<TableRow> head, int start, int end) {
        Predicate<TableRow> namesTime = row -> !row.isComment()
                && row.width() > 1
                && row.count(CellContent::isValue) == 0
                && row.count(TimeNames::isTimeOrAxis) > 0;
        int next = IntStream.range(end, head.size())
                .filter(row -> namesTime.test(head.get(row)))
                .findFirst()
                .orElse(head.size());
        return head.size() - next > end - start + 1
                && head.subList(0, start).stream().noneMatch(namesTime)
                && head.subList(start, end).stream().noneMatch(row -> shape(row).equals(shape(head.get(next + 1))));
    }

    private static List<Boolean> shape(TableRow row) {
        return row.cells().stream().limit(row.width()).map(CellContent::isValue).toList();
    }

    /** Whether a row between the names and the first data is no data with a bad time, which would have to be refused. */
    private static boolean isSubheading(TableRow row, TableRow data, int width) {
        return 2
                                * row.cells().stream()
                                        .limit(width)
                                        .filter(CellContent::isValue)
                                        .count()
                        < width
                || (data.cell(0).isEmpty() && !row.cell(0).isEmpty());
    }

    /** A terminal that stamps each line with the time also stamps the row of names. */
    private static boolean isStampedNames(List<TableRow> head, int first, int anchor) {
        TableRow row = head.get(first);
        return first + 1 < head.size()
                && !Numerals.isNumber(row.cell(anchor))
                && row.width() > 1
                && row.count(CellContent::isValue) == 1
                && row.cells().stream()
                                .limit(row.width())
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count()
                        == row.width()
                && row.count(SignalCells::isNoReading) == row.count(String::isEmpty)
                && head.get(first + 1).count(CellContent::isValue) == row.width();
    }

    /** Headings that were cut at a comma inside their brackets, as they were not quoted, put together again. */
    private static TableRow rejoined(TableRow names, int width) {
        List<String> cells = new ArrayList<>();
        StringJoiner heading = new StringJoiner(", ");
        long open = 0;
        for (String cell : names.cells()) {
            heading.add(cell);
            open += cell.chars()
                    .map(c -> "([".indexOf(c) >= 0 ? 1 : ")]".indexOf(c) >= 0 ? -1 : 0)
                    .sum();
            if (open <= 0) {
                cells.add(heading.toString());
                heading = new StringJoiner(", ");
                open = 0;
            }
        }
        return open == 0 && cells.size() >= width ? new TableRow(names.number(), cells) : names;
    }

    /**
     * The row of names, or -1. Of the rows above the data it is the one that names a time, else the last that is not
     * units.
     */
    private static int namesRow(List<TableRow> head, int first, int anchor, int width) {
        List<Integer> candidates = IntStream.range(0, first)
                .filter(row -> head.get(row).width() >= Math.max(Math.min(2, width), width - 1)
                        && !CellContent.isValue(head.get(row).cell(anchor))
                        && !Preamble.isSetting(head.get(row)))
                .boxed()
                .toList();
        if (candidates.stream().anyMatch(row -> !head.get(row).isComment())) {
            candidates = candidates.stream()
                    .filter(row -> !head.get(row).isComment())
                    .toList();
        }
        candidates = candidates.subList(Math.max(0, candidates.size() - 1 - MOST_SUBHEADINGS), candidates.size());
        Comparator<TableRow> likeNames = Comparator.<TableRow, Boolean>comparing(
                        row -> row.count(CellContent::isValue) * 2 < row.width()
                                || (TimeNames.isTimeOrAxis(row.cell(0))
                                        && row.cell(1).matches("\\d+")))
                .thenComparing(row -> row.width() >= width)
                .thenComparing(row -> uncommented(row).count(TimeNames::isTimeOrAxis) > 0)
                .thenComparing(row -> !looksLikeSetting(row))
                .thenComparing(row -> !looksLikeUnits(row));
        Optional<Integer> best = candidates.stream()
                .max(Comparator.<Integer, TableRow>comparing(head::get, likeNames)
                        .thenComparing(row -> row));
        if (best.isEmpty()
                && first > 0
                && !head.get(first - 1).isComment()
                && !Preamble.isSetting(head.get(first - 1))
                && head.get(first - 1).width() > 1) {
            return first - 1;
        }
        return best.orElse(-1);
    }

    private static BadInputException noTable() {
        return new BadInputException(
                "no rows of numbers were found; expected a time column and signals, between commas, semicolons or tabs");
    }

    /** A label, a value and perhaps its unit, in a table so narrow that they could pass for its names. */
    private static boolean looksLikeSetting(TableRow row) {
        return row.width() <= 3 && CellContent.isReading(row.cell(1)) && !CellContent.isReading(row.cell(2));
    }

    private static boolean looksLikeUnits(TableRow row) {
        return 2 * row.count(UNIT.asMatchPredicate()) >= row.count(cell -> !cell.isEmpty());
    }

    private static TableRow uncommented(TableRow row) {
        if (!row.isComment()) {
            return row;
        }
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, cells.get(0).replaceFirst("#+", ""));
        return TableRow.of(row.number(), cells);
    }

    private static List<TableColumn> columns(TableRow names, TableRow units, int leastWidth) {
        List<TableColumn> columns = new ArrayList<>();
        for (int index = 0; index < Math.max(names.cells().size(), leastWidth); index++) {
            String unit = units.cell(index).replaceAll("^[\\[(]\\s*|\\s*[\\])]$", "");
            columns.add(
                    names.cell(index).isEmpty()
                            ? new TableColumn(index, "", "column" + (index + 1), unit)
                            : TableColumn.of(index, names.cell(index), unit));
        }
        return TableColumn.distinct(columns);
    }
}
