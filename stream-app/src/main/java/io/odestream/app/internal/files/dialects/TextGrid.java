package io.odestream.app.internal.files.dialects;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.TableRow;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Delimited text. */
final class TextGrid implements Grid {
    /** Enough to get past any title block and to hold some rows of the widest file. */
    private static final int SNIFFED_CHARACTERS = 1 << 16;

    private static final int SNIFFED_ROWS = 200;

    /** More rows of values than a title block has. */
    private static final int CONVINCING_ROWS = 20;

    /** No row is this long; past it, a quote was left open or this is no table. */
    private static final int LONGEST_ROW = 1 << 20;

    /** A time in brackets or before an arrow, and the start of the line that it was put before. */
    private static final Pattern STAMPED = Pattern.compile("(?:\\[([^]]{1,80})]|([^>]{1,80}?) ?[-=]?>+):?\\s*(.*)");

    /** In order of trust: a semicolon beside commas makes them decimal commas, and not the other way round. */
    private enum Separator {
        TAB('\t'),
        SEMICOLON(';'),
        BAR('|'),
        COMMA(','),
        SPACE(' ');

        private final char character;

        Separator(char character) {
            this.character = character;
        }
    }

    private final Source source;
    private final Charset encoding;
    private final Separator separator;

    private TextGrid(Source source, Charset encoding, Separator separator) {
        this.source = source;
        this.encoding = encoding;
        this.separator = separator;
    }

    /** Takes the most trusted separator that gives about as many rows of values as any other. */
    static TextGrid of(Source source, Charset encoding) throws IOException {
        String start = new String(source.start(SNIFFED_CHARACTERS), encoding);
        Map<Separator, Long> rows = new EnumMap<>(Separator.class);
        for (Separator separator : Separator.values()) {
            long count = separator != Separator.COMMA && start.indexOf(separator.character) < 0
                    ? 0
                    : rowsOfValues(start, separator);
            rows.put(separator, count);
            if (count == CONVINCING_ROWS) {
                break;
            }
        }
        long most = Collections.max(rows.values());
        Separator best = rows.entrySet().stream()
                .filter(entry -> most > 0 && 2 * entry.getValue() > most)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Separator.COMMA);
        return new TextGrid(source, encoding, best);
    }

    private static long rowsOfValues(String text, Separator separator) {
        try (Stream<CsvRecord> records = parse(new StringReader(text), separator)) {
            return records.limit(SNIFFED_ROWS)
                    .filter(row -> holdsValues(row(row, separator)))
                    .limit(CONVINCING_ROWS)
                    .count();
        } catch (CsvParseException e) {
            return 0;
        }
    }

    /** Two values; or one after an empty first cell, where an instrument has left out the time. */
    private static boolean holdsValues(TableRow row) {
        int least = row.cell(0).isEmpty() ? 1 : 2;
        return row.cells().stream().filter(CellContent::isReading).limit(least).count() == least;
    }

    @Override
    public Stream<TableRow> rows() throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(source.open(), encoding));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return parse(text, separator).map(record -> row(record, separator)).filter(row -> row.width() > 0);
    }

    private static Stream<CsvRecord> parse(Reader text, Separator separator) {
        return CsvReader.builder()
                .fieldSeparator(separator.character)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(LONGEST_ROW)
                .ofCsvRecord(text)
                .stream();
    }

    private static TableRow row(CsvRecord record, Separator separator) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
            String cell = TableRow.trim(record.getField(i));
            // After a space that pads the separator, the parser takes quotes for part of the cell.
            if (cell.length() > 1 && cell.charAt(0) == '"' && cell.endsWith("\"")) {
                cells.add(TableRow.trim(cell.substring(1, cell.length() - 1)));
            } else if (separator != Separator.SPACE || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        splitStamp(cells);
        return new TableRow(record.getStartingLineNumber(), cells);
    }

    /** Makes a cell of the time that a terminal puts before each line it receives. */
    private static void splitStamp(List<String> cells) {
        String first = cells.isEmpty() ? "" : cells.get(0);
        if (!first.startsWith("[") && first.indexOf('>') < 0) {
            return;
        }
        Matcher parts = STAMPED.matcher(first);
        if (parts.matches()) {
            String stamp = parts.group(1) != null ? parts.group(1) : parts.group(2);
            if (Timestamp.parse(stamp) != null) {
                cells.set(0, stamp);
                if (!parts.group(3).isEmpty() || parts.group(1) == null) {
                    cells.add(1, parts.group(3));
                }
            }
        }
    }

    @Override
    public String description() {
        return separator.name().toLowerCase(Locale.ROOT) + "-separated " + encoding.name();
    }

    @Override
    public boolean dropsEmptyCells() {
        return false;
    }

    @Override
    public Optional<Character> usualDecimal() {
        return separator == Separator.SEMICOLON ? Optional.empty() : Optional.of('.');
    }
}
