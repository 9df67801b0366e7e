package io.odestream.app.internal.files.layouts;

import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.tables.Header;
import io.odestream.app.internal.files.tables.TimeNames;
import io.odestream.app.internal.files.times.ColumnSteps;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.app.internal.files.times.TimeColumn;
import io.odestream.app.internal.files.times.TimeKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the files, such as trend exports, in which signals have time columns of their own, and says whose is which. */
final class OwnClocks {
    private final Outline outline;
    private final Header header;
    private final TableColumn main;

    /** A time, and the columns that are on it. */
    record Clock(RowTimes time, List<TableColumn> columns) {}

    private OwnClocks(Outline outline) {
        this.outline = outline;
        this.header = outline.table();
        this.main = outline.time().column();
    }

    /** The columns beside the times, by clock. Most files have one. */
    static List<Clock> of(Outline outline) throws IOException {
        return outline.time() instanceof TimeColumn
                ? new OwnClocks(outline).find()
                : List.of(new Clock(outline.time(), outline.columnsBesideTime()));
    }

    private List<Clock> find() throws IOException {
        List<RowTimes> times = new ArrayList<>(List.of(outline.time()));
        for (TableColumn column : outline.columnsBesideTime()) {
            if (times.stream().noneMatch(time -> time.uses(column)) && isLikeMain(column) && isTwin(column)) {
                times.add(new TimeColumn(outline.grid(), header, column, outline.marks(), outline.options()));
            }
        }
        List<TableColumn> others = header.columns().stream()
                .filter(column -> times.stream().noneMatch(time -> time.uses(column)))
                .toList();
        List<TableColumn> numeric = others.stream().filter(this::isSignal).toList();
        List<RowTimes> owners =
                others.stream().map(column -> owner(column, times, numeric)).toList();
        List<Clock> clocks = times.stream()
                .map(time -> new Clock(
                        time,
                        Stream.iterate(0, at -> at < others.size(), at -> at + 1)
                                .filter(at -> owners.get(at).equals(time))
                                .map(others::get)
                                .toList()))
                .filter(clock -> clock.columns().stream().anyMatch(numeric::contains))
                .toList();
        if (clocks.size() > 1) {
            return clocks;
        }
        // The time of a signal that has no readings is no signal either.
        List<TableColumn> rest = outline.columnsBesideTime().stream()
                .filter(column -> others.contains(column) || subject(column).isEmpty())
                .toList();
        return List.of(new Clock(outline.time(), rest));
    }

    /**
     * Whether a column holds times of the same kind. Numbers must run one way under a word for time, or else rise in the
     * same steps.
     */
    private boolean isLikeMain(TableColumn column) {
        TimeKind kind = TimeKind.of(header, column);
        if (kind != TimeKind.of(header, main)) {
            return false;
        }
        Collection<List<TableRow>> runs = outline.runs().split(header.sample());
        ColumnSteps steps = ColumnSteps.of(runs, column);
        boolean worded = TimeNames.parts(column).isPresent()
                || (header.named() && column.heading().equals(main.heading()));
        return kind.isStamp()
                || (worded
                        ? steps.runOneWay()
                        : steps.areAbout(ColumnSteps.of(runs, main).usual()));
    }

    /**
     * Whether its heading makes it a signal's time, rather than a second view of the file's or a count of running hours:
     * it is the file's own again, names the signal after it, or is formed as the file's own is.
     */
    private boolean isTwin(TableColumn column) {
        Optional<TimeNames.TimeHeading> own = TimeNames.parts(column);
        Optional<TimeNames.TimeHeading> ofMain = TimeNames.parts(main);
        if (own.isEmpty() || ofMain.isEmpty()) {
            return own.equals(ofMain) && lastWord(column).equals(lastWord(main));
        }
        boolean alike = own.get().word().equals(ofMain.get().word());
        if (ofMain.get().subject().isEmpty()) {
            return own.get().subject().isEmpty()
                    ? alike
                    : header.columns().stream()
                            .anyMatch(next -> next.index() == column.index() + 1 && names(column, next));
        }
        boolean named = header.columns().stream().anyMatch(other -> names(column, other));
        return named
                || (alike && !own.get().subject().isEmpty() && outline.options().time() == null);
    }

    /** The time that is named after a column; else the nearest before it, or after it where times follow their signals. */
    private RowTimes owner(TableColumn column, List<RowTimes> times, List<TableColumn> signals) {
        Comparator<RowTimes> byPlace =
                Comparator.comparingInt(time -> time.column().index());
        int first = times.stream().min(byPlace).orElseThrow().column().index();
        int last = times.stream().max(byPlace).orElseThrow().column().index();
        boolean following = signals.stream().anyMatch(signal -> signal.index() < first)
                && signals.stream().allMatch(signal -> signal.index() < last);
        return times.stream()
                .filter(time -> names(time.column(), column))
                .max(Comparator.comparingInt(time -> subject(time.column()).length()))
                .or(() -> times.stream()
                        .filter(time -> following == (time.column().index() > column.index()))
                        .max(following ? byPlace.reversed() : byPlace))
                .orElse(times.get(0));
    }

    private boolean isSignal(TableColumn column) {
        return !TimeKind.of(header, column).isStamp()
                && !header.cells(column).isEmpty()
                && !TimeNames.isRowNumber(header, column);
    }

    /** Whether a time is named after a column, as "U_time" is after "U" and "U value". */
    private static boolean names(TableColumn time, TableColumn column) {
        String subject = subject(time);
        String rest = TableColumn.fold(column.name());
        return !subject.isEmpty()
                && !column.equals(time)
                && rest.startsWith(subject)
                && rest.substring(subject.length()).matches("(value|val|wert|data)?y?|quality|status|units?");
    }

    private static String subject(TableColumn time) {
        return TimeNames.parts(time).map(TimeNames.TimeHeading::subject).orElse("");
    }

    private static String lastWord(TableColumn column) {
        return column.heading().substring(column.heading().lastIndexOf(' ') + 1).replaceFirst("[._]?\\d+$", "");
    }
}
