package io.odestream.app.internal.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.odestream.app.internal.backtest.KnownEvent;
import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.files.bytes.Encodings;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.bytes.UserFiles;
import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A CSV of known events: {@code start}, and if wanted {@code end}, {@code label} and {@code file}. Without a row of
 * names the columns are in that order. Times are those of the joined recording, or of the file that a row names.
 */
public final class KnownEventsFile {
    /** More than a maintenance log of one asset holds; a longer file is a recording that was named by mistake. */
    private static final int MOST_EVENTS = 10_000;

    private static final String SEPARATORS = "\t;|,";

    private enum EventColumn {
        START("(start|begin|onset|from)(time|date|ed)?|time|t|date|timestamp"),
        END("(end|stop|until|to)(time|date|ed)?"),
        LABEL("label|name|event|description|comment|note"),
        FILE("file|filename|recording");

        private final String names;

        EventColumn(String names) {
            this.names = names;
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
            String text =
                    new String(UserFiles.readSmall(source.file()), Encodings.detect(source)).replace("\uFEFF", "");
            return new KnownEventsFile(recording).events(rows(text), remark -> remarks.accept(file + ": " + remark));
        } catch (IOException e) {
            throw UserFiles.cannot("read", file, e);
        } catch (BadInputException | CsvParseException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    private static List<TableRow> rows(String text) {
        String first = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("")
                .replaceAll("\"[^\"]*\"", "");
        char separator = (char) SEPARATORS
                .chars()
                .filter(mark -> first.indexOf(mark) >= 0)
                .findFirst()
                .orElse(',');
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)
                .stream()
                .map(record -> TableRow.of(record.getStartingLineNumber(), record.getFields()))
                .filter(row -> row.width() > 0 && !row.isComment())
                .limit(MOST_EVENTS + 2)
                .toList();
    }

    private List<KnownEvent> events(List<TableRow> rows, Consumer<String> remarks) {
        if (rows.isEmpty()) {
            throw new BadInputException("it is empty; write the line start,end,label and then one for each event");
        }
        boolean named = rows.get(0).cells().stream().noneMatch(CellContent::isValue);
        if (named) {
            nameColumns(rows.get(0), remarks);
        } else {
            countColumns(rows);
        }
        List<TableRow> listed = rows.subList(named ? 1 : 0, rows.size());
        if (listed.size() > MOST_EVENTS) {
            throw new BadInputException(
                    "it has more than the limit of " + MOST_EVENTS + " events; is it the right file?");
        }
        if (!columns.containsKey(EventColumn.FILE) && recording.parts().stream().anyMatch(part -> part.shift() != 0)) {
            remarks.accept(
                    "warning: its times are taken as those of the joined files; for a file's own, add the column \"file\"");
        }
        int width = named ? rows.get(0).width() : columns.size();
        return listed.stream().map(row -> event(row, width)).toList();
    }

    private void nameColumns(TableRow names, Consumer<String> remarks) {
        for (int column = 0; column < names.width(); column++) {
            String name = TableColumn.fold(
                    TableColumn.of(column, names.cell(column), "").name());
            Optional<EventColumn> field = Stream.of(EventColumn.values())
                    .filter(one -> name.matches(one.names) && !columns.containsKey(one))
                    .findFirst();
            if (field.isPresent()) {
                columns.put(field.get(), column);
            } else {
                remarks.accept(
                        "skipped: the column \"" + names.cell(column) + "\", which is not start, end, label or file");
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
