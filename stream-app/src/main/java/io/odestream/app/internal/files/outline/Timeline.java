package io.odestream.app.internal.files.outline;

import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.solver.data.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns times as written into times that run one way, for the rows of one run or of one tag in it. It follows the clock over
 * midnight and through daylight-saving changes, and refuses a jump that it cannot explain.
 */
public final class Timeline {
    /** A time of day this near to one side of midnight, after one this near to the other, has crossed it. */
    private static final double NEAR_MIDNIGHT = 6 * Timestamp.HOUR;

    private final Outline outline;
    private final RowTimes column;
    private final ReadOptions options;
    private final int direction;
    private @Nullable TableRow previousRow;
    private double previousWritten = Double.NaN;
    private double previous = Double.NaN;
    private double beginning = Double.NaN;
    private double step = Double.NaN;
    private double days;

    Timeline(Outline outline, RowTimes column) {
        this.outline = outline;
        this.column = column;
        options = outline.options();
        direction = outline.direction();
    }

    /** The time of the next row, for which the column has just read {@code written}. */
    public double next(TableRow row, double written) {
        Integer offset = column.offset();
        LocalClock zone = options.zone();
        double time;
        if (column.isNumeric()) {
            time = written;
        } else if (!column.hasDates()) {
            time = overMidnight(written) - (offset == null ? 0 : offset);
        } else if (offset != null) {
            time = written - offset;
        } else if (zone != null) {
            time = inZone(row, written, zone);
        } else {
            time = inOwnZone(row, written);
        }
        double advance = direction * (time - previous);
        if (advance < 0 && !options.sort()) {
            throw jump(row, direction > 0 ? "goes back" : "turns forward", adviceOnGoingBack(row, time));
        }
        if (previousRow == null) {
            beginning = time;
        }
        if (advance > 0) {
            step = advance;
        }
        previous = time;
        previousWritten = written;
        previousRow = row;
        return time;
    }

    private String adviceOnGoingBack(TableRow row, double time) {
        boolean restarts = direction * (time - beginning) < direction * (previous - beginning) / 2;
        return Setbacks.advice(outline, column, Objects.requireNonNull(previousRow), row, restarts);
    }

    /** In the zone that the file gives, or UTC. An offset in a heading may be that of winter, or of the first row only. */
    private double inOwnZone(TableRow row, double written) {
        LocalClock zone = column.zone();
        if (zone == null || zone.zone().getRules().isFixedOffset()) {
            refuseClockChange(row, written);
        }
        return zone == null ? written : inZone(row, written, zone);
    }

    private double overMidnight(double clock) {
        double earlier = direction > 0 ? previousWritten : clock;
        double later = direction > 0 ? clock : previousWritten;
        if (earlier > Timestamp.DAY - NEAR_MIDNIGHT && earlier < Timestamp.DAY && later < NEAR_MIDNIGHT) {
            days += direction;
        }
        return days * Timestamp.DAY + clock;
    }

    /** Rows that are newest first meet the second occurrence first, so there the rule is applied to time reversed. */
    private double inZone(TableRow row, double written, LocalClock zone) {
        double first = zone.first(written);
        if (Double.isNaN(first)) {
            throw row.error(column.column(), zone.skipped(column.text(row), "--zone"));
        }
        double second = first + zone.repeatedAfter(written);
        return direction > 0
                ? LocalClock.occurrence(first, second, previous, step, 0)
                : -LocalClock.occurrence(-second, -first, -previous, step, 0);
    }

    /** Refuses a step that is an hour off the last one, just where some part of the world changed its clocks. */
    private void refuseClockChange(TableRow row, double written) {
        double excess = direction * (written - previousWritten) - step;
        if (!(step <= Timestamp.HOUR && Math.abs(Math.abs(excess) - Timestamp.HOUR) < Math.max(step / 2, 1))) {
            return;
        }
        double earlier = direction > 0 ? previousWritten : written;
        LocalClock.zoneThatChanged(excess > 0 ? earlier + Timestamp.HOUR : earlier, excess > 0)
                .ifPresent(zone -> {
                    throw jump(
                            row,
                            "jumps",
                            "this looks like a daylight-saving change; pass the plant's zone, as in --zone " + zone
                                    + ", or --zone UTC if the times are right as they are");
                });
    }

    private BadInputException jump(TableRow row, String how, String advice) {
        return row.error(
                column.column(),
                "time %s from %s to %s; %s"
                        .formatted(how, column.text(Objects.requireNonNull(previousRow)), column.text(row), advice));
    }
}
