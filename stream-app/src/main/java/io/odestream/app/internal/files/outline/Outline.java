package io.odestream.app.internal.files.outline;

import io.odestream.app.internal.conventions.QualityCodes;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.cells.Placeholders;
import io.odestream.app.internal.files.cells.Remarks;
import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.dialects.Grid;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.app.internal.files.tables.DecimalMarks;
import io.odestream.app.internal.files.tables.Header;
import io.odestream.app.internal.files.tables.RunColumn;
import io.odestream.app.internal.files.tables.TableSearch;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.app.internal.files.times.TimeColumn;
import io.odestream.app.internal.files.times.TimeSearch;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * What is known about a file before its rows are read, and the remarks that reading them adds to.
 *
 * @param table the header with only the columns that can be times or signals
 * @param direction 1 for oldest first, -1 for newest first
 */
public record Outline(
        Grid grid,
        Header header,
        Header table,
        DecimalMarks marks,
        RowTimes time,
        RunColumn runs,
        int direction,
        Placeholders placeholders,
        ReadOptions options,
        Remarks remarks) {
    public static Outline survey(Source source, ReadOptions options, Selection selection) throws IOException {
        Grid grid = Grid.of(source, options);
        Header header = TableSearch.find(grid);
        RunColumn runs = new RunColumn(header, options);
        Header table = header.keeping(
                column -> !runs.uses(column) && !header.preamble().sideColumns().contains(column.index()));
        DecimalMarks marks = new DecimalMarks(grid, header, options);
        Remarks remarks = new Remarks();
        RowTimes time = new TimeSearch(grid, table, marks, runs, options, remarks).find();
        if (table.columns().size() < 2 && time instanceof TimeColumn && selection.needsSignals()) {
            throw new BadInputException(
                    "only one column was found; expected a time column and signals, between commas, semicolons or tabs, or one signal and --time-step");
        }
        if (!header.preamble().sideColumns().isEmpty()) {
            remarks.say("skipped: settings beside the first rows");
        }
        if (!header.named()) {
            remarks.say("no row of names was found, so the columns are called column1, column2 and so on");
        }
        int titles = header.above() - (header.named() ? 1 : 0);
        if (titles > 0) {
            remarks.say("skipped: " + titles + (titles == 1 ? " row" : " rows") + " of titles or units above the data");
        }
        return new Outline(
                grid,
                header,
                table,
                marks,
                time,
                runs,
                time.steps(runs.split(header.sample())).direction(),
                new Placeholders(options.missing()),
                options,
                remarks);
    }

    public List<TableColumn> columnsBesideTime() {
        return table.columns().stream().filter(column -> !time.uses(column)).toList();
    }

    /** A timeline for each run, by its number. */
    public IntFunction<Timeline> newTimelines(RowTimes clock) {
        Map<Integer, Timeline> timelines = new HashMap<>();
        return run -> timelines.computeIfAbsent(run, first -> new Timeline(this, clock));
    }

    public SignalCells newReadings(TableColumn column) {
        return new SignalCells(
                marks.reader(column), placeholders, QualityCodes.of("status", options.good(), List.of()));
    }
}
