package io.odestream.app.internal.files.dialects;

import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of an xlsx workbook, streamed. Cells come out as the text that a CSV file would have, dates in ISO form.
 */
final class SheetGrid implements Grid {
    /** Sheets are told from covers and notes by the rows of values among this many. */
    private static final int SNIFFED_ROWS = 100;

    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[(?![hH]+])[^]]*]|[\\\\_*].");

    private enum Display {
        NUMBER,
        DATE,
        CLOCK
    }

    private final Path file;
    private final String sheet;
    private final List<String> otherSheets;
    private final Map<Integer, Display> displays = new HashMap<>();

    private SheetGrid(Path file, String sheet, List<String> sheets) {
        this.file = file;
        this.sheet = sheet;
        this.otherSheets = sheets.stream().filter(other -> !other.equals(sheet)).toList();
    }

    /** Whether a file is an xlsx workbook. One of the older kind is refused. */
    static boolean isWorkbook(Source source) throws IOException {
        String magic = new String(source.start(4), StandardCharsets.ISO_8859_1);
        if (magic.equals("\320\317\21\340")) {
            throw new BadInputException(
                    "this is an .xls or a password-protected workbook; save it as plain .xlsx or CSV");
        }
        return magic.equals("PK\3\4");
    }

    /** The sheet of that name, or else the first visible one with about as many values as any. */
    static SheetGrid of(Path file, @Nullable String name) throws IOException {
        List<String> all;
        List<String> visible;
        try (ReadableWorkbook book = open(file)) {
            all = book.getSheets().map(Sheet::getName).toList();
            visible = book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(Sheet::getName)
                    .toList();
        }
        if (name != null) {
            if (!all.contains(name)) {
                throw new BadInputException("there is no sheet \"" + name + "\"; " + Spelling.suggest(name, all));
            }
            return new SheetGrid(file, name, all);
        }
        SheetGrid best = null;
        long most = -1;
        for (String candidate : visible) {
            SheetGrid grid = new SheetGrid(file, candidate, all);
            long values = visible.size() == 1 ? 0 : grid.rowsOfValues();
            if (values > 2 * most) {
                best = grid;
                most = values;
            }
        }
        if (best == null) {
            throw new BadInputException("the workbook has no visible sheet; name one with --sheet");
        }
        return best;
    }

    private static ReadableWorkbook open(Path file) {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    "this zip file is not a whole xlsx workbook; unpack it, or save it as xlsx or CSV", e);
        }
    }

    private long rowsOfValues() throws IOException {
        try (Stream<TableRow> rows = rows()) {
            return rows.limit(SNIFFED_ROWS)
                    .filter(row -> row.count(CellContent::isValue) > 1)
                    .count();
        }
    }

    @Override
    public Stream<TableRow> rows() throws IOException {
        ReadableWorkbook book = open(file);
        LocalDate dayZero = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        return book.findSheet(sheet)
                .orElseThrow()
                .openStream()
                .map(row -> TableRow.of(
                        row.getRowNum(),
                        row.stream().map(cell -> text(cell, dayZero)).toList()))
                .filter(row -> row.width() > 0)
                .onClose(() -> IOUtils.closeQuietly(book));
    }

    private String text(@Nullable Cell cell, LocalDate dayZero) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        Integer format = cell.getDataFormatId();
        Display display = format == null
                ? Display.NUMBER
                : displays.computeIfAbsent(format, id -> display(id, cell.getDataFormatString()));
        long millis = Math.round(number.doubleValue() * MILLIS_PER_DAY);
        if (display == Display.NUMBER) {
            return cell.getRawValue();
        }
        if (display == Display.DATE) {
            return dayZero.atStartOfDay().plus(Duration.ofMillis(millis)).toString();
        }
        Duration clock = Duration.ofMillis(millis);
        return "%d:%02d:%02d.%03d"
                .formatted(clock.toHours(), clock.toMinutesPart(), clock.toSecondsPart(), clock.toMillisPart());
    }

    /** A workbook stores dates as numbers; only the format, built in or spelt out, says that they are dates. */
    private static Display display(int id, @Nullable String format) {
        String codes =
                format == null ? "" : LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
        if ((id >= 14 && id <= 17) || id == 22 || codes.matches(".*[yd].*")) {
            return Display.DATE;
        }
        return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) || codes.matches(".*[hs].*")
                ? Display.CLOCK
                : Display.NUMBER;
    }

    @Override
    public String description() {
        return "sheet \"" + sheet + "\""
                + (otherSheets.isEmpty() ? "" : " (--sheet chooses " + Spelling.list(otherSheets) + ")");
    }

    @Override
    public boolean dropsEmptyCells() {
        return true;
    }

    @Override
    public Optional<Character> usualDecimal() {
        return Optional.of('.');
    }
}
