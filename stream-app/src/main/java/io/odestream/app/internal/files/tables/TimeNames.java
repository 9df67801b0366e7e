package io.odestream.app.internal.files.tables;

import io.odestream.app.internal.files.cells.TableColumn;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What headings say about time. */
public final class TimeNames {
    private static final Pattern TIME = Pattern.compile(
            "(elapsed|unix|epoch|sample|rel|relative|local|utc)?(time|zeit|temps|tiempo|tempo|tijd|tid|czas|timestamp|datetime|timestring|zeitstempel)"
                    + "(s|sec|secs|seconds|ms|us|ns|min|h|hours|d|days|utc|local)?"
                    + "|date|datum|fecha|uhrzeit|heure|hora|datumuhrzeit|epoch|elapsed|tms|tsec|seconds");

    /** How instruments head the horizontal axis of a waveform. */
    private static final Pattern AXIS = Pattern.compile("x[_ -]?(value|axis)", Pattern.CASE_INSENSITIVE);

    private static final Pattern ROW_NUMBERS =
            Pattern.compile("index|idx|row|no|nr|id|record|sample|scan|sequence|seq|unnamed0");

    /** Between words: punctuation, a capital after a small letter, and the start of a number. */
    private static final Pattern BREAKS =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");

    /**
     * A heading with a word for time in it, such as "U_time" or "Time 2".
     *
     * @param subject the rest, folded; empty if there is none, or only a number
     */
    public record TimeHeading(String word, String subject) {}

    private TimeNames() {}

    /** Only in small letters are t and ts times; T and Ts are temperatures. */
    public static boolean isTime(String name) {
        return name.equals("t")
                || name.equals("ts")
                || TIME.matcher(TableColumn.fold(name)).matches();
    }

    /** Whether a heading names a time, or the axis that a time would be on. */
    static boolean isTimeOrAxis(String heading) {
        String name = TableColumn.of(0, heading, "").name();
        return isTime(name) || AXIS.matcher(name).matches();
    }

    /** The parts of a heading that is a word for time, or begins or ends with one. */
    public static Optional<TimeHeading> parts(TableColumn column) {
        String name = TableColumn.of(0, column.heading(), "").name();
        if (isTimeOrAxis(name)) {
            return Optional.of(new TimeHeading(TableColumn.fold(name), ""));
        }
        List<String> words =
                BREAKS.splitAsStream(name).filter(word -> !word.isEmpty()).toList();
        int last = words.size() - 1;
        return Stream.of(last, 0)
                .filter(at -> last > 0 && isTime(words.get(at)))
                .findFirst()
                .map(at -> {
                    String rest = TableColumn.fold(
                            String.join("", at == 0 ? words.subList(1, last + 1) : words.subList(0, last)));
                    return new TimeHeading(TableColumn.fold(words.get(at)), rest.matches("\\d*") ? "" : rest);
                });
    }

    /** Whether a column merely counts the rows, as those that data frames and loggers add. */
    public static boolean isRowNumber(Header header, TableColumn column) {
        return (column.heading().isEmpty()
                        ? header.named()
                        : TableColumn.fold(column.name()).isEmpty() || column.isCalled(ROW_NUMBERS))
                && header.cells(column).stream().allMatch(cell -> cell.chars().allMatch(Character::isDigit));
    }
}
