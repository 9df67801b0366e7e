package io.odestream.app.internal.files.layouts;

import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.outline.Timeline;
import io.odestream.app.internal.files.times.RowTimes;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a file hold signals. A layout turns each row into a record of a spool, and records back into values.
 */
public interface TableLayout {
    /** Every record starts with the time and the number of its row. */
    int TIME = 0;

    int ROW = 1;
    int PAYLOAD = 2;

    /** A signal that the file turned out to have. */
    record FoundSignal(TableColumn column, SignalCells readings) {}

    /** The numbers in a record. */
    int width();

    /** Whether its signals stand side by side with lengths of their own, so that later rows may be short. */
    default boolean isRagged() {
        return false;
    }

    /** The clocks that its signals are on; at least one. */
    List<RowTimes> times();

    /**
     * Fills the payload of a record with what a row holds on one of those clocks, and returns the timelines of that, by
     * run; null to leave it out.
     */
    @Nullable
    IntFunction<Timeline> read(TableRow row, int clock, double[] record);

    /** The signals, once every row has been read. */
    List<FoundSignal> signals();

    /** Hands over each reading of a record, with the index of its signal's column. */
    void unpack(double[] record, ReadingSink sink);

    /** Takes readings. */
    interface ReadingSink {
        void accept(int column, double value);
    }
}
