package io.odestream.app.internal.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.odestream.app.internal.backtest.KnownEvent;
import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.files.bytes.Encodings;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.bytes.UserFiles;
import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.dialects.ShortList;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A CSV or a workbook of known events: {@code start}, and if wanted {@code end}, {@code label} and {@code file}. Without a row of
 * names the columns are in that order. Times are those of the joined recording, or of the file that a row names.
 */
public final class KnownEventsFile {
    /** More than a maintenance log of one asset holds; a longer file is a recording that was named by mistake. */
    private static final int MOST_EVENTS = 10_000;

    /** What stands below a time's heading in a row of units. */
    private static final Pattern TIME_UNIT = Pattern.compile("-|[\\[(]\\D*[\\])]|ms|s|sec|min|h|d|UTC");

    private enum EventColumn {
        START("(start|begin|onset|from)(time|date|ed)?|time|t|date|timestamp"),
        END("(end|stop|until|to)(time|date|ed)?"),
        LABEL("label|name|event|description|comment|note"),
        FILE("file|filename|recording");

        private final String names;

        EventColumn(String names) {
            this.names = names;
        }

        boolean isHeadedBy(String cell) {
            return TableColumn.fold(TableColumn.of(0, cell, "").name()).matches(names);
        }
    }

    private final FileSequence recording;
    private final Map<EventColumn, Integer> columns = new EnumMap<>(EventColumn.class);

    private KnownEventsFile(FileSequence recording) {
        this.recording = recording;
    }

    /**
     * The events, which may be none.
     *
     * @param remarks is told what may be a mistake
     * @throws BadInputException naming the row at fault
     */
    public static List<KnownEvent> read(Path file, FileSequence recording, Consumer<String> remarks) {
        try (Source source = Source.of(file)) {
            List<TableRow> rows = ShortList.rows(
                    source,
                    recording.parts().get(0).data().givenEncoding(),
                    EventColumn.START::isHeadedBy,
                    MOST_EVENTS + 2 * ShortList.HEAD_ROWS);
            return new KnownEventsFile(recording).events(rows, remark -> remarks.accept(file + ": " + remark));
        } catch (IOException e) {
            throw UserFiles.cannot("read", file, e);
        } catch (BadInputException | CsvParseException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    private List<KnownEvent> events(List<TableRow> rows, Consumer<String> remarks) {
        if (rows.isEmpty()) {
            throw new BadInputException("it is empty; write the line start,end,label and then one for each event");
        }
        int names = namesRow(rows);
        if (names < 0) {
            countColumns(rows);
        } else {
            nameColumns(rows.get(names), remarks);
        }
        int first = names >= 0 && names + 1 < rows.size() && holdsUnits(rows.get(names + 1)) ? names + 2 : names + 1;
        if (first > 1) {
            remarks.accept("skipped: " + Words.counted(first - 1L, "row") + " of titles or units above the events");
        }
        List<TableRow> listed = rows.subList(first, rows.size());
        if (listed.size() > MOST_EVENTS) {
            throw new BadInputException(
                    "it has more than the limit of " + MOST_EVENTS + " events; is it the right file?");
        }
        if (!columns.containsKey(EventColumn.FILE) && recording.parts().stream().anyMatch(part -> part.shift() != 0)) {
            remarks.accept(
                    "warning: its times are taken as those of the joined files; for a file's own, add the column \"file\"");
        }
        int width = names < 0 ? columns.size() : rows.get(names).width();
        List<KnownEvent> events = listed.stream().map(row -> event(row, width)).toList();
        events.stream()
                .map(KnownEvent::label)
                .filter(Encodings::looksGarbled)
                .findFirst()
                .ifPresent(label -> remarks.accept("warning: if the label " + label
                        + " is garbled, save the file as UTF-8, or pass its --encoding"));
        return events;
    }

    /** The row that names the start and the most other columns; else the first, unless that is an event, which gives -1. */
    private static int namesRow(List<TableRow> rows) {
        Comparator<Integer> byNames = Comparator.comparingLong(at -> Stream.of(EventColumn.values())
                .filter(field -> rows.get(at).count(field::isHeadedBy) > 0)
                .count());
        return IntStream.range(0, Math.min(rows.size(), ShortList.HEAD_ROWS))
                .boxed()
                .filter(at -> rows.get(at).count(CellContent::isValue) == 0
                        && rows.get(at).count(EventColumn.START::isHeadedBy) > 0)
                .max(byNames)
                .orElse(rows.get(0).count(CellContent::isValue) == 0 ? 0 : -1);
    }

    private boolean holdsUnits(TableRow row) {
        return row.count(CellContent::isValue) == 0
                && TIME_UNIT.matcher(cell(row, EventColumn.START)).matches();
    }

    private void nameColumns(TableRow names, Consumer<String> remarks) {
        for (int column = 0; column < names.width(); column++) {
            String heading = names.cell(column);
            Optional<EventColumn> field = Stream.of(EventColumn.values())
                    .filter(one -> one.isHeadedBy(heading) && !columns.containsKey(one))
                    .findFirst();
            if (field.isPresent()) {
                columns.put(field.get(), column);
            } else {
                remarks.accept("skipped: the column \"" + heading + "\", which is not start, end, label or file");
            }
        }
        if (!columns.containsKey(EventColumn.START)) {
            throw names.error("there is no column \"start\"; the first line should be start,end,label");
        }
    }

    private void countColumns(List<TableRow> rows) {
        boolean ends = rows.stream().anyMatch(row -> row.width() > 2 || CellContent.isValue(row.cell(1)));
        Stream.of(EventColumn.values())
                .filter(field -> ends || field != EventColumn.END)
                .forEach(field -> columns.put(field, columns.size()));
        if (rows.stream().allMatch(row -> row.width() < columns.size())) {
            columns.remove(EventColumn.FILE);
        }
    }

    private KnownEvent event(TableRow row, int width) {
        try {
            if (row.width() > width) {
                throw new BadInputException(
                        "there are more than " + width + " cells; quote a label that holds the separator");
            }
            String file = cell(row, EventColumn.FILE);
            FileSequence.Part part = file.isEmpty() ? recording.parts().get(0) : part(file);
            WrittenTimes times = part.data().writtenTimes();
            double start = times.read(cell(row, EventColumn.START)) + part.shift();
            Double end = cell(row, EventColumn.END).isEmpty()
                    ? null
                    : Double.valueOf(times.read(cell(row, EventColumn.END)) + part.shift());
            if (end != null && end < start) {
                throw new BadInputException("the event ends before it starts");
            }
            String label = cell(row, EventColumn.LABEL);
            return new KnownEvent(
                    label.isEmpty() ? "row " + row.number() : label,
                    start,
                    end,
                    file.isEmpty() ? recording.last() : part.last());
        } catch (BadInputException e) {
            throw row.error(String.valueOf(e.getMessage()));
        }
    }

    private FileSequence.Part part(String name) {
        List<FileSequence.Part> found = recording.parts().stream()
                .filter(part -> ("/" + part.file()).endsWith("/" + name))
                .toList();
        if (found.size() != 1) {
            throw new BadInputException("\"%s\" must name one of the files, and names %d; %s"
                    .formatted(
                            name,
                            found.size(),
                            Spelling.suggest(
                                    name,
                                    recording.parts().stream()
                                            .map(part -> part.file().toString())
                                            .toList())));
        }
        return found.get(0);
    }

    private String cell(TableRow row, EventColumn field) {
        Integer column = columns.get(field);
        return column == null ? "" : row.cell(column);
    }
}
