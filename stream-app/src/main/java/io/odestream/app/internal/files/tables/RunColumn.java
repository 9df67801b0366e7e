package io.odestream.app.internal.files.tables;

import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.solver.data.BadInputException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells which run a row belongs to. A file with no run column is one run. */
public final class RunColumn {
    private static final Pattern LIKELY_NAMES =
            Pattern.compile("(run|batch|trial|experiment|test|lot|episode|cycle|charge|versuch).*");

    private final @Nullable TableColumn column;
    private final Map<String, Integer> numbers = new HashMap<>();

    public RunColumn(Header header, ReadOptions options) {
        String name = options.run();
        column = name == null ? null : TableColumn.require(name, header.columns(), "run column");
        if (column != null
                && options.time() != null
                && TableColumn.find(options.time(), header.columns()).equals(Optional.of(column))) {
            throw new BadInputException("\"" + column.name() + "\" cannot be both the time and the run column");
        }
    }

    /** Whether a column has a name for runs. */
    public static boolean isLikely(TableColumn column) {
        return column.isCalled(LIKELY_NAMES);
    }

    public boolean uses(TableColumn other) {
        return other.equals(column);
    }

    /** What the run of a row is called; empty without a run column. */
    public String label(TableRow row) {
        return column == null ? "" : row.cell(column.index());
    }

    /** The number of a row's run, counted from 0 in the order in which runs first appear. */
    public int of(TableRow row) {
        if (column == null) {
            return 0;
        }
        String label = label(row);
        if (label.isEmpty()) {
            throw row.error(column, "the run is blank; every row of data needs the name or number of its run");
        }
        return numbers.computeIfAbsent(label, unseen -> numbers.size());
    }

    /** Words to follow a count of samples. */
    public String description() {
        return column == null
                ? ""
                : " in %d %s by \"%s\"".formatted(numbers.size(), numbers.size() == 1 ? "run" : "runs", column.name());
    }

    /** Some rows, run by run. */
    public Collection<List<TableRow>> split(List<TableRow> rows) {
        TableColumn by = column;
        return by == null
                ? List.of(rows)
                : rows.stream()
                        .collect(Collectors.groupingBy(row -> row.cell(by.index())))
                        .values();
    }
}
