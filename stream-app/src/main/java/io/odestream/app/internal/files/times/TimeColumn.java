package io.odestream.app.internal.files.times;

import io.odestream.app.internal.conventions.ClockUnit;
import io.odestream.app.internal.conventions.DateOrder;
import io.odestream.app.internal.conventions.Dates;
import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.conventions.Midnights;
import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.dialects.Grid;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.tables.DecimalMarks;
import io.odestream.app.internal.files.tables.Header;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a time that is in one column, or in a date and a time of day. */
public final class TimeColumn implements RowTimes {
    private static final Pattern ZONE_SETTING = Pattern.compile("(time)?zone|zeitzone|tz|utcoffset");

    private final TableColumn column;
    private final @Nullable TableColumn clockColumn;
    private final TimeKind kind;
    private final ToDoubleFunction<String> numbers;
    private final @Nullable ClockUnit unit;
    private final DateOrder order;
    private final Midnights midnights;
    private final @Nullable LocalClock zone;
    private @Nullable Integer offset;

    public TimeColumn(Grid grid, Header header, TableColumn chosen, DecimalMarks marks, ReadOptions options)
            throws IOException {
        TimeKind own = TimeKind.of(header, chosen);
        Optional<TableColumn> partner = partner(header, chosen, own);
        column = own == TimeKind.CLOCK ? partner.orElse(chosen) : chosen;
        clockColumn =
                partner.map(other -> own == TimeKind.CLOCK ? chosen : other).orElse(null);
        unit = options.timeUnit();
        kind = own == TimeKind.COMPACT && unit != null ? TimeKind.NUMBER : TimeKind.of(header, column);
        numbers = marks.reader(column);
        if (kind == TimeKind.OTHER) {
            throw header.sample()
                    .get(0)
                    .error(column, unreadable(header.sample().get(0)));
        }
        order = options.dateOrder() != null ? options.dateOrder() : dateOrder(grid, header);
        midnights = new Midnights(order);
        zone = Stream.concat(
                        Stream.concat(Stream.of(chosen), partner.stream())
                                .flatMap(part -> Stream.of(part.heading(), part.unit())),
                        header.preamble()
                                .called(ZONE_SETTING)
                                .map(entry -> entry.cells().get(0)))
                .flatMap(text -> LocalClock.namedIn(text).stream())
                .findFirst()
                .orElse(null);
    }

    /** The time of day beside a date, or the date beside a time of day. */
    private static Optional<TableColumn> partner(Header header, TableColumn chosen, TimeKind own) {
        Predicate<TableColumn> date = column -> header.cells(column).stream()
                        .map(TimeColumn::stamp)
                        .allMatch(stamp -> stamp == null || !(stamp.clock() > 0))
                && EnumSet.of(TimeKind.DATE, TimeKind.DATE_AND_CLOCK, TimeKind.COMPACT)
                        .contains(TimeKind.of(header, column));
        Predicate<TableColumn> clock = column -> TimeKind.of(header, column) == TimeKind.CLOCK;
        if (own != TimeKind.CLOCK && (own == TimeKind.NUMBER || !date.test(chosen))) {
            return Optional.empty();
        }
        return header.columns().stream()
                .filter(own == TimeKind.CLOCK ? date : clock)
                .min(Comparator.comparingInt(other -> Math.abs(other.index() - chosen.index())));
    }

    private static @Nullable Timestamp stamp(String cell) {
        return Timestamp.split(Timestamp.spelledOut(cell));
    }

    private DateOrder dateOrder(Grid grid, Header header) throws IOException {
        if (!hasDates()
                || header.sample().stream().map(this::dateText).distinct().allMatch(Dates::isEvident)) {
            return DateOrder.YEAR_FIRST;
        }
        try (Stream<TableRow> rows = grid.rows()) {
            return Dates.order(rows.skip(header.above()).map(this::dateText).iterator());
        }
    }

    private String dateText(TableRow row) {
        Timestamp stamp = stamp(row.cell(column.index()));
        return stamp == null ? "" : stamp.date();
    }

    @Override
    public double read(TableRow row) {
        String cell = row.cell(column.index());
        if (kind == TimeKind.NUMBER) {
            double time = numbers.applyAsDouble(cell);
            return unit == null ? time : unit.seconds(time);
        }
        Timestamp stamp = kind == TimeKind.COMPACT ? stamp(cell) : Timestamp.split(cell);
        Timestamp clock = clockColumn == null ? stamp : Timestamp.split(row.cell(clockColumn.index()));
        if (stamp == null
                || clock == null
                || stamp.hasDate() != hasDates()
                || (clockColumn != null && clock.hasDate())) {
            return Double.NaN;
        }
        offset = clock.offset();
        return (hasDates() ? midnights.of(stamp.date()) : 0) + (clock.hasClock() ? clock.clock() : 0);
    }

    @Override
    public @Nullable Integer offset() {
        return offset;
    }

    @Override
    public @Nullable LocalClock zone() {
        return zone;
    }

    @Override
    public DateOrder dateOrder() {
        return order;
    }

    @Override
    public ColumnSteps steps(Collection<List<TableRow>> runs) {
        return new ColumnSteps(runs, row -> read(row) - Objects.requireNonNullElse(offset, 0));
    }

    @Override
    public TableColumn column() {
        return column;
    }

    @Override
    public boolean uses(TableColumn other) {
        return other.equals(column) || other.equals(clockColumn);
    }

    @Override
    public boolean isNumeric() {
        return kind == TimeKind.NUMBER;
    }

    @Override
    public boolean hasDates() {
        return kind != TimeKind.NUMBER && kind != TimeKind.CLOCK;
    }

    @Override
    public String unit() {
        return isNumeric() && unit == null ? column.unit() : "s";
    }

    @Override
    public String text(TableRow row) {
        return (row.cell(column.index()) + (clockColumn == null ? "" : " " + row.cell(clockColumn.index()))).strip();
    }
}
