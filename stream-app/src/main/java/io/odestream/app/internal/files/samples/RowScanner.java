package io.odestream.app.internal.files.samples;

import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.layouts.TableLayout;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.outline.Timeline;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.solver.data.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Takes the rows below the header one by one, and puts those that hold data into their run's spool. */
public final class RowScanner {
    /** Rows of totals and statistics that an export may end with. */
    private static final int MOST_FOOTERS = 10;

    private final Outline outline;
    private final TableLayout layout;
    private final RunSpools spools;
    private final List<RowTimes> clocks;
    private final double[] written;
    private final int columns;
    private final boolean ragged;
    private final double[] record;

    /** Rows that are fine at the end of a file and nowhere else. */
    private final List<Doubt> doubtful = new ArrayList<>();

    private record Doubt(long row, BadInputException refusal) {}

    public RowScanner(Outline outline, TableLayout layout, RunSpools spools) {
        this.outline = outline;
        this.layout = layout;
        this.spools = spools;
        this.clocks = layout.times();
        this.written = new double[clocks.size()];
        this.columns = outline.header().columns().size();
        this.ragged = outline.grid().dropsEmptyCells()
                || layout.isRagged()
                || outline.header().sample().stream().filter(this::isShort).count() > 2;
        this.record = new double[layout.width()];
    }

    public void accept(TableRow row) {
        if (row.isComment() || row.cell(0).startsWith("$RT_")) {
            outline.remarks().count("skipped: comments, or markers such as $RT_OFF$", row.number());
            return;
        }
        refuseOpenQuote(row);
        if (!readTimes(row)) {
            withoutTime(row);
        } else if (isShort(row) && !ragged) {
            doubt(
                    row,
                    row.error(
                            "there are %d cells, and the header has %d; add separators for the missing ones, or remove the row"
                                    .formatted(row.cells().size(), columns)));
        } else if (!doubtful.isEmpty()) {
            throw doubtful.get(0).refusal();
        } else if (row.width() > columns) {
            throw row.error(
                    "there are %d cells, and the header has %d; quote cells that hold the separator, such as numbers with a comma"
                            .formatted(row.width(), columns));
        } else {
            for (int clock = 0; clock < written.length; clock++) {
                store(row, clock);
            }
        }
    }

    /** Whether the row has a time on any clock. */
    private boolean readTimes(TableRow row) {
        boolean any = false;
        for (int clock = 0; clock < written.length; clock++) {
            written[clock] = clocks.get(clock).read(row);
            any |= !Double.isNaN(written[clock]);
        }
        return any;
    }

    /** Of several clocks, one that has ended leaves its cells empty. */
    private void store(TableRow row, int clock) {
        RowTimes time = clocks.get(clock);
        if (Double.isNaN(written[clock])) {
            if (!SignalCells.isNoReading(time.text(row))
                    && !outline.placeholders().has(time.text(row))) {
                throw row.error(time.column(), time.unreadable(row));
            }
            return;
        }
        IntFunction<Timeline> timelines = layout.read(row, clock, record);
        if (timelines != null) {
            int run = outline.runs().of(row);
            record[TableLayout.TIME] = timelines.apply(run).next(row, written[clock]);
            record[TableLayout.ROW] = (double) row.number();
            spools.add(run, record);
        }
    }

    /** Call after the last row. */
    public void finish() {
        doubtful.forEach(doubt -> outline.remarks().count("skipped: totals or a cut-off row at the end", doubt.row()));
    }

    private boolean isShort(TableRow row) {
        return row.cells().size() < outline.header().namedWidth();
    }

    private void withoutTime(TableRow row) {
        RowTimes clock = clocks.get(0);
        String time = clock.text(row);
        boolean header = outline.header().columns().stream()
                .allMatch(column -> TableColumn.of(0, row.cell(column.index()), "")
                        .heading()
                        .equals(column.heading()));
        if (header
                || (row.count(Numerals::isNumber) == 0 && time.chars().noneMatch(Character::isDigit))
                || row.width() == 1) {
            outline.remarks().count("skipped: rows of text", row.number());
        } else if (time.isEmpty() || outline.placeholders().has(time)) {
            outline.remarks().count("skipped: rows without a time", row.number());
        } else {
            doubt(row, row.error(clock.column(), clock.unreadable(row)));
        }
    }

    private void doubt(TableRow row, BadInputException refusal) {
        doubtful.add(new Doubt(row.number(), refusal));
        if (doubtful.size() > MOST_FOOTERS) {
            throw doubtful.get(0).refusal();
        }
    }

    /** A quote that is never closed makes one cell of the rows that follow. */
    private void refuseOpenQuote(TableRow row) {
        for (String cell : row.cells()) {
            if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line -> Stream.of(line.split("[,;\t|]", -1))
                                            .filter(CellContent::isValue)
                                            .count()
                                    > 1)) {
                throw row.error(
                        "a quote is opened and not closed, so that later rows became part of one cell; close or remove it");
            }
        }
    }
}
