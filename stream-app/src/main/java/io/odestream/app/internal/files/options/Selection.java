package io.odestream.app.internal.files.options;

import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The signals to read. A signal that is asked for by name takes that name, however the file spells it.
 *
 * @param required signals that the file must have
 * @param optional signals to read if the file has them
 * @param others whether to read every other numeric signal too
 */
public record Selection(List<String> required, List<String> optional, boolean others) {
    /** These signals, or all if none are given. */
    public static Selection of(List<String> signals) {
        return new Selection(signals, List.of(), signals.isEmpty());
    }

    /** The states and inputs; all signals if no states are named. */
    public static Selection of(Settings settings) {
        List<String> named = Stream.concat(settings.states().stream(), settings.inputs().stream())
                .toList();
        return new Selection(named, List.of(), settings.states().isEmpty());
    }

    /** The settings with the names that a list had cut at their commas made whole, as they are among a file's signals. */
    public static Settings rejoined(Settings settings, List<String> signals) {
        return settings.toBuilder()
                .states(rejoined(settings.states(), signals::contains))
                .inputs(rejoined(settings.inputs(), signals::contains))
                .build();
    }

    /** The same selection, in which names that together are a heading with commas, as "Temp, °C" is, are one. */
    public Selection rejoined(List<TableColumn> columns) {
        List<TableColumn> withCommas = columns.stream()
                .filter(column -> column.heading().contains(","))
                .toList();
        return withCommas.isEmpty()
                ? this
                : new Selection(
                        rejoined(
                                required,
                                name -> TableColumn.find(name, withCommas).isPresent()),
                        optional,
                        others);
    }

    private static List<String> rejoined(List<String> parts, Predicate<String> isName) {
        List<String> names = new ArrayList<>();
        int start = 0;
        while (start < parts.size()) {
            int end = parts.size();
            while (end > start + 1 && !isName.test(String.join(", ", parts.subList(start, end)))) {
                end--;
            }
            names.add(String.join(", ", parts.subList(start, end)));
            start = end;
        }
        return names;
    }

    /** Whether a file of times alone will not do. */
    public boolean needsSignals() {
        return others || !required.isEmpty();
    }

    /** The name that was asked for, for each of the columns that one matches. */
    public Map<TableColumn, String> match(List<TableColumn> columns) {
        Map<TableColumn, String> names = new HashMap<>();
        required.forEach(name -> claim(names, TableColumn.require(name, columns, "signal"), name));
        optional.forEach(name -> TableColumn.find(name, columns).ifPresent(column -> claim(names, column, name)));
        return names;
    }

    /** Whether a tag may turn out to be wanted, before all the tags of a file are known. */
    public boolean mayWant(TableColumn tag) {
        return others
                || Stream.concat(required.stream(), optional.stream())
                        .anyMatch(name -> TableColumn.find(name, List.of(tag)).isPresent());
    }

    private static void claim(Map<TableColumn, String> names, TableColumn column, String name) {
        String other = names.put(column, name);
        if (other != null && !other.equals(name)) {
            throw new BadInputException(
                    "\"%s\" and \"%s\" are both the signal \"%s\"".formatted(other, name, column.heading()));
        }
    }
}
