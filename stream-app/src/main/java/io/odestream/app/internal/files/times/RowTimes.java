package io.odestream.app.internal.files.times;

import io.odestream.app.internal.conventions.DateOrder;
import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the rows of a file get their times from. */
public interface RowTimes {
    /**
     * The time of a row as written: a number, or seconds on the local clock since 1970 or midnight. NaN if it has none.
     */
    double read(TableRow row);

    /** The offset from UTC, in seconds, that came with the time read last. */
    default @Nullable Integer offset() {
        return null;
    }

    /** The zone that the file gives for all its times. */
    default @Nullable LocalClock zone() {
        return null;
    }

    /** How its dates are read, where they do not show that themselves. */
    default @Nullable DateOrder dateOrder() {
        return null;
    }

    /** How the times move in some rows, run by run. */
    ColumnSteps steps(Collection<List<TableRow>> runs);

    /** The column that messages name. */
    TableColumn column();

    /** Whether the column is part of the time. */
    boolean uses(TableColumn other);

    boolean isNumeric();

    boolean hasDates();

    /** The unit of the times that are read; empty if it is not known. */
    String unit();

    /** The time of a row as the file has it. */
    String text(TableRow row);

    /** What is wrong with a row for which {@link #read} gave NaN. */
    default String unreadable(TableRow row) {
        return "\"" + text(row) + "\" cannot be read as "
                + (isNumeric() ? "a time like the others" : "a date or time like the others")
                + "; correct it, or name the time column with --time";
    }
}
