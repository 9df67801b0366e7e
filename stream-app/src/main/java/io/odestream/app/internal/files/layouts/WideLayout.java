package io.odestream.app.internal.files.layouts;

import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.outline.Timeline;
import io.odestream.app.internal.files.tables.Header;
import io.odestream.app.internal.files.tables.TimeNames;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.app.internal.files.times.TimeSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A column for each signal, all on one clock or some on their own. A record holds the readings of one clock. */
final class WideLayout implements TableLayout {
    private static final int TRACK = PAYLOAD;
    private static final int VALUES = PAYLOAD + 1;

    private final Outline outline;
    private final Selection selection;
    private final boolean ownClocks;
    private final List<ClockColumns> tracks = new ArrayList<>();

    /** A signal, and the columns that are about it alone. */
    private record SignalColumns(
            FoundSignal signal,
            @Nullable QualityColumn quality,
            @Nullable TableColumn units) {}

    /** The signals on one clock, and the quality columns that are about them all. */
    private record ClockColumns(
            RowTimes time,
            IntFunction<Timeline> timelines,
            List<SignalColumns> channels,
            List<QualityColumn> qualities) {}

    WideLayout(Outline outline, Selection selection) throws IOException {
        this.outline = outline;
        this.selection = selection;
        List<OwnClocks.Clock> clocks = OwnClocks.of(outline);
        ownClocks = clocks.size() > 1;
        List<TableColumn> columns =
                clocks.stream().flatMap(clock -> clock.columns().stream()).toList();
        Map<TableColumn, String> asked = selection.match(columns);
        List<TableColumn> unasked =
                columns.stream().filter(column -> !asked.containsKey(column)).toList();
        List<QualityColumn> qualities = QualityColumn.find(outline.header(), unasked, false, outline.options());
        for (OwnClocks.Clock clock : clocks) {
            ClockColumns track = track(clock, asked, qualities);
            if (!ownClocks || !track.channels().isEmpty()) {
                tracks.add(track);
            }
        }
        if (tracks.isEmpty()) {
            tracks.add(track(clocks.get(0), asked, qualities));
        }
        if (ownClocks) {
            outline.remarks()
                    .say("signals have times of their own: "
                            + Spelling.list(tracks.stream()
                                    .flatMap(track -> track.channels().stream()
                                            .filter(channel -> !outline.header()
                                                    .cells(channel.signal().column())
                                                    .isEmpty())
                                            .map(channel -> "%s in \"%s\""
                                                    .formatted(
                                                            channel.signal()
                                                                    .column()
                                                                    .name(),
                                                            track.time()
                                                                    .column()
                                                                    .name())))
                                    .toList()));
        }
    }

    private ClockColumns track(
            OwnClocks.Clock clock, Map<TableColumn, String> asked, List<QualityColumn> allQualities) {
        List<TableColumn> columns = new ArrayList<>(clock.columns());
        List<QualityColumn> qualities = allQualities.stream()
                .filter(quality -> columns.contains(quality.column()))
                .toList();
        qualities.forEach(quality -> columns.remove(quality.column()));
        List<SignalColumns> channels = new ArrayList<>();
        for (TableColumn column : columns) {
            if (asked.containsKey(column) || (selection.others() && isSignal(column))) {
                channels.add(new SignalColumns(
                        new FoundSignal(column, outline.newReadings(column)),
                        qualities.stream()
                                .filter(quality -> quality.subject(columns)
                                        .filter(column::equals)
                                        .isPresent())
                                .findFirst()
                                .orElse(null),
                        columns.stream()
                                .filter(next -> next.index() == column.index() + 1
                                        && SignalCells.holdsUnits(
                                                next, outline.header().cells(next)))
                                .findFirst()
                                .orElse(null)));
            }
        }
        List<QualityColumn> ofRows = qualities.stream()
                .filter(quality -> quality.subject(columns).isEmpty())
                .toList();
        return new ClockColumns(clock.time(), outline.newTimelines(clock.time()), channels, ofRows);
    }

    private boolean isSignal(TableColumn column) {
        Header header = outline.header();
        boolean nameless = header.named() && column.heading().isEmpty();
        if (nameless && header.cells(column).isEmpty()) {
            return false;
        }
        if (TimeNames.isRowNumber(header, column) || TimeSearch.isSecondTime(header, column)) {
            outline.remarks().say("skipped, as it counts rows or time: " + column.name());
            return false;
        }
        return true;
    }

    @Override
    public int width() {
        return VALUES
                + tracks.stream()
                        .mapToInt(track -> track.channels().size())
                        .max()
                        .orElse(0);
    }

    @Override
    public boolean isRagged() {
        return ownClocks;
    }

    @Override
    public List<RowTimes> times() {
        return tracks.stream().map(ClockColumns::time).toList();
    }

    @Override
    public @Nullable IntFunction<Timeline> read(TableRow row, int clock, double[] record) {
        ClockColumns track = tracks.get(clock);
        for (QualityColumn quality : track.qualities()) {
            if (!quality.accepts(row, outline.remarks())) {
                return null;
            }
        }
        record[TRACK] = clock;
        for (int s = 0; s < track.channels().size(); s++) {
            SignalColumns channel = track.channels().get(s);
            QualityColumn quality = channel.quality();
            record[VALUES + s] = quality == null || quality.accepts(row, outline.remarks())
                    ? channel.signal().readings().read(row, channel.signal().column(), channel.units())
                    : Double.NaN;
        }
        return track.timelines();
    }

    @Override
    public List<FoundSignal> signals() {
        return tracks.stream()
                .flatMap(track -> track.channels().stream())
                .map(SignalColumns::signal)
                .sorted(Comparator.comparingInt(signal -> signal.column().index()))
                .toList();
    }

    @Override
    public void unpack(double[] record, ReadingSink sink) {
        List<SignalColumns> channels = tracks.get((int) record[TRACK]).channels();
        for (int s = 0; s < channels.size(); s++) {
            sink.accept(channels.get(s).signal().column().index(), record[VALUES + s]);
        }
    }
}
