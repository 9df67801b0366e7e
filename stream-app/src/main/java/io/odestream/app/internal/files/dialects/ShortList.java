package io.odestream.app.internal.files.dialects;

import de.siegmar.fastcsv.reader.CsvReader;
import io.odestream.app.internal.files.bytes.Encodings;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.jspecify.annotations.Nullable;

/** Reads a list that someone keeps by hand. It has too few numbers to show its separator, so its headings do. */
public final class ShortList {
    /** The headings are among so many rows; those above them are titles. */
    public static final int HEAD_ROWS = 20;

    /** Far above any such list, so a larger file is some other file. */
    private static final int MOST_MEGABYTES = 16;

    /** In order of trust. */
    private static final String SEPARATORS = "\t;|,";

    private ShortList() {}

    /**
     * The first rows that are neither blank nor comments.
     *
     * @param codePage of text that is not Unicode, if the user has named one
     * @param isHeading knows a heading that the list should have
     */
    public static List<TableRow> rows(Source source, @Nullable Charset codePage, Predicate<String> isHeading, int most)
            throws IOException {
        try (Stream<TableRow> rows = SheetGrid.isWorkbook(source)
                ? SheetGrid.of(source.file(), null).rows()
                : parse(text(source, codePage), isHeading)) {
            return rows.filter(row -> row.width() > 0 && !row.isComment())
                    .limit(most)
                    .toList();
        } catch (ExcelReaderException e) {
            throw new BadInputException("the workbook is damaged; save it again, or as CSV", e);
        }
    }

    private static String text(Source source, @Nullable Charset codePage) throws IOException {
        byte[] bytes = source.start((MOST_MEGABYTES << 20) + 1);
        if (bytes.length > MOST_MEGABYTES << 20) {
            throw new BadInputException("it is larger than " + MOST_MEGABYTES + " MB; is it the right file?");
        }
        Charset detected = Encodings.detect(source);
        return new String(bytes, codePage == null || Encodings.isUnicode(detected) ? detected : codePage)
                .replace("\uFEFF", "");
    }

    private static Stream<TableRow> parse(String text, Predicate<String> isHeading) {
        List<String> head = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(HEAD_ROWS)
                .toList();
        Stream<String> headings = head.stream()
                .filter(line -> Stream.of(line.split("[" + SEPARATORS + "]")).anyMatch(isHeading));
        return CsvReader.builder()
                .fieldSeparator(separatorOf(
                        Stream.concat(headings, head.stream()).findFirst().orElse("")))
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)
                .stream()
                .map(record -> TableRow.of(record.getStartingLineNumber(), record.getFields()));
    }

    private static char separatorOf(String line) {
        String unquoted = line.replaceAll("\"[^\"]*\"", "");
        return (char) SEPARATORS
                .chars()
                .filter(mark -> unquoted.indexOf(mark) >= 0)
                .findFirst()
                .orElse(',');
    }
}
