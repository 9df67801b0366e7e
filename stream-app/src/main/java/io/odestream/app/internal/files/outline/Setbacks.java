package io.odestream.app.internal.files.outline;

import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.tables.RunColumn;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.app.internal.files.times.TimeSearch;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Says what to do about a time that goes back. Sorting mends stray rows, but would shuffle runs or series together. */
final class Setbacks {
    private Setbacks() {}

    /**
     * The advice for a row whose time is before that of the one before.
     *
     * @param restarts whether the time is back near its first value, or before it
     */
    static String advice(Outline outline, RowTimes time, TableRow before, TableRow row, boolean restarts) {
        boolean guess = TimeSearch.isGuess(time, outline.options());
        String otherTime = time.isNumeric() ? "name another --time" : "pass --zone if the clocks changed";
        Optional<TableColumn> label = label(outline, before, row, restarts);
        if (time.steps(outline.runs().split(outline.header().sample())).wander() && label.isEmpty()) {
            return guess
                    ? "it was taken for the time as the first column; " + TimeSearch.ADVICE
                    : "pass --sort if rows are merely out of order, or " + otherTime;
        }
        if (label.isPresent()) {
            return ("a new run or series seems to begin where \"%1$s\" changes; discover takes runs with"
                            + " --run-column \"%1$s\", and --tag-column \"%1$s\" reads series as signals")
                    .formatted(label.get().name());
        }
        return (restarts
                        ? "a new run or series seems to begin here; give each its own file, or "
                        : "pass --sort if rows are merely out of order, or ")
                + (guess ? TimeSearch.ADVICE : otherTime);
    }

    /** A column that has had one value so far and takes another just here. Numbers also need a restart, or a name for runs. */
    private static Optional<TableColumn> label(Outline outline, TableRow before, TableRow row, boolean restarts) {
        List<TableRow> earlier = outline.header().sample().stream()
                .filter(one -> one.number() < before.number())
                .toList();
        if (outline.options().run() != null || earlier.isEmpty()) {
            return Optional.empty();
        }
        return outline.columnsBesideTime().stream()
                .filter(other -> !row.cell(other.index()).equals(before.cell(other.index())))
                .filter(other -> !row.cell(other.index()).isEmpty()
                        && !before.cell(other.index()).isEmpty())
                .filter(other ->
                        earlier.stream().allMatch(one -> one.cell(other.index()).equals(before.cell(other.index()))))
                .filter(other ->
                        restarts || RunColumn.isLikely(other) || !CellContent.isValue(before.cell(other.index())))
                .max(Comparator.comparing(RunColumn::isLikely));
    }
}
