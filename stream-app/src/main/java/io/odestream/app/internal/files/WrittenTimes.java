package io.odestream.app.internal.files;

import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.conventions.ClockUnit;
import io.odestream.app.internal.conventions.DateOrder;
import io.odestream.app.internal.conventions.Dates;
import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.conventions.Midnights;
import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.samples.Extent;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.solver.data.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads single times that are spelt like those of a recording, or as the commands print them, onto its clock. */
record WrittenTimes(Outline outline, Extent extent, boolean dated) {

    /**
     * The time that a text stands for.
     *
     * @throws BadInputException if it is none of the recording's kind
     */
    double read(String text) {
        RowTimes clock = outline.time();
        boolean number = Numerals.isNumber(text) && !(clock.hasDates() && Timestamp.isCompact(text));
        double time = number ? number(text) : stamp(text);
        if (Double.isNaN(time)) {
            String kind = clock.isNumeric() ? "a number" : clock.hasDates() ? "a date and time" : "a time of day";
            throw new BadInputException("\"" + text + "\" cannot be read as " + kind + " like the recording's");
        }
        return time;
    }

    private double number(String text) {
        char shown = Numerals.decimalMark(text);
        double value = Numerals.parse(
                text, shown != Numerals.NO_MARK ? shown : outline.marks().commas() ? ',' : '.');
        if (!outline.time().isNumeric()) {
            return dated && !Words.isDate(value) ? Double.NaN : value;
        }
        ClockUnit unit = outline.options().timeUnit();
        return unit == null ? value : unit.seconds(value);
    }

    private double stamp(String text) {
        Timestamp stamp = Timestamp.parse(Timestamp.spelledOut(text));
        RowTimes clock = outline.time();
        if (stamp == null || (stamp.hasDate() ? !(dated || clock.hasDates()) : clock.isNumeric() || clock.hasDates())) {
            return Double.NaN;
        }
        double written = stamp.hasClock() ? stamp.clock() : 0;
        if (!stamp.hasDate()) {
            double time =
                    written - Objects.requireNonNullElse(stamp.offset(), Objects.requireNonNullElse(clock.offset(), 0));
            return time < extent.first() && time + Timestamp.DAY <= extent.last() ? time + Timestamp.DAY : time;
        }
        return moment(new Midnights(order(stamp.date())).of(stamp.date()) + written, stamp.offset());
    }

    /** A recording that has its years first says nothing of whether the day or the month is. */
    private @Nullable DateOrder order(String date) {
        DateOrder own = outline.time().hasDates()
                ? outline.time().dateOrder()
                : outline.options().dateOrder();
        return own != null && !Double.isNaN(new Midnights(own).of(date)) ? own : Dates.onlyOrder(date);
    }

    private double moment(double written, @Nullable Integer offset) {
        if (offset != null || Double.isNaN(written)) {
            return written - Objects.requireNonNullElse(offset, 0);
        }
        LocalClock zone = outline.options().zone() != null
                ? outline.options().zone()
                : outline.time().zone();
        return zone != null
                ? zone.first(written)
                : written - Objects.requireNonNullElse(outline.time().offset(), 0);
    }
}
