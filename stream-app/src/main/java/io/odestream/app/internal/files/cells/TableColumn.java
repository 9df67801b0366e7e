package io.odestream.app.internal.files.cells;

import io.odestream.app.internal.console.Spelling;
import io.odestream.solver.data.BadInputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A column, or a tag of a file with one reading a row.
 *
 * @param heading as the file has it, such as {@code Level [m]}
 * @param name the heading without its unit
 * @param unit empty if there is none
 */
public record TableColumn(int index, String heading, String name, String unit) {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*?\\S) ?(?:\\[ ?([^\\[\\]]*?) ?]|\\( ?([^()]*?) ?\\))");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}']");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    /** Splits a unit in brackets off a heading; {@code unit} is that of a units row. */
    public static TableColumn of(int index, String text, String unit) {
        String heading = Normalizer.normalize(SPACES.matcher(text).replaceAll(" "), Normalizer.Form.NFC)
                .replace('（', '(')
                .replace('）', ')');
        Matcher parts = WITH_UNIT.matcher(heading);
        if (!parts.matches()) {
            return new TableColumn(index, heading, heading, unit);
        }
        return new TableColumn(
                index, heading, parts.group(1), parts.group(2) != null ? parts.group(2) : parts.group(3));
    }

    /**
     * The same columns, each with a name of its own. Brackets that tell columns apart, as in {@code x[1]} and {@code
     * x[2]}, or that hold another column's name, as in {@code sin(x)}, are no unit; a heading that repeats gets a
     * number.
     */
    public static List<TableColumn> distinct(List<TableColumn> columns) {
        Map<String, Long> uses =
                columns.stream().collect(Collectors.groupingBy(TableColumn::name, Collectors.counting()));
        Set<String> taken = new HashSet<>();
        List<TableColumn> distinct = new ArrayList<>();
        for (TableColumn column : columns) {
            boolean function = uses.containsKey(column.unit)
                    && column.heading.equals(column.name + "(" + column.unit + ")")
                    && column.name.matches("sin|cos|tan|exp|log|ln|sqrt|abs|sign");
            boolean whole = uses.getOrDefault(column.name, 0L) > 1 || function;
            String stem = whole ? column.heading : column.name;
            String name = stem;
            for (int copy = 2; !taken.add(name); copy++) {
                name = stem + "_" + copy;
            }
            distinct.add(new TableColumn(
                    column.index,
                    column.heading,
                    name,
                    whole && !column.heading.equals(column.name) ? "" : column.unit));
        }
        return distinct;
    }

    /**
     * The column with that name or heading; failing that, the one that differs only in case, accents and punctuation;
     * failing that, the one with that name before a comma, as in "Temp, °C".
     */
    public static Optional<TableColumn> find(String wanted, List<TableColumn> columns) {
        String key = fold(wanted);
        List<TableColumn> matches =
                columns.stream().filter(column -> column.name.equals(wanted)).toList();
        if (matches.isEmpty()) {
            matches = columns.stream()
                    .filter(column -> column.heading.equals(wanted))
                    .toList();
        }
        if (matches.isEmpty() && !key.isEmpty()) {
            matches = columns.stream()
                    .filter(column -> fold(column.name).equals(key)
                            || fold(column.heading).equals(key)
                            || fold(of(0, column.heading, "").name).equals(key))
                    .toList();
        }
        if (matches.isEmpty() && !key.isEmpty()) {
            matches = columns.stream()
                    .filter(column -> fold(column.heading.split(",", -1)[0]).equals(key))
                    .toList();
        }
        if (matches.size() > 1) {
            throw new BadInputException("\"%s\" could be any of the columns %s; give one name in full, or rename them"
                    .formatted(
                            wanted,
                            Spelling.list(
                                    matches.stream().map(TableColumn::name).toList())));
        }
        return matches.stream().findFirst();
    }

    /** As {@link #find}, with an error that offers the nearest name; {@code role} says what was looked for. */
    public static TableColumn require(String wanted, List<TableColumn> columns, String role) {
        return find(wanted, columns)
                .orElseThrow(() -> new BadInputException("there is no " + role + " \"" + wanted + "\"; "
                        + Spelling.suggest(
                                wanted, columns.stream().map(TableColumn::name).toList())));
    }

    /** Lower-case letters and digits only, without accents. */
    public static String fold(String text) {
        return PUNCTUATION
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Whether the folded name is one of those in the pattern. */
    public boolean isCalled(Pattern names) {
        return names.matcher(fold(name)).matches();
    }
}
