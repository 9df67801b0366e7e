package io.odestream.app.internal.files.samples;

import io.odestream.app.internal.files.bytes.Encodings;
import io.odestream.app.internal.files.cells.Remarks;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.layouts.TableLayout;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.solver.data.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The signals that are used, once all rows are read.
 *
 * @param labels the names with their units, for people
 * @param slots for each column or tag, its place among the names, or -1
 * @param ceilings for each name, the size from which its numbers are no readings
 */
public record ChosenSignals(List<String> names, List<String> labels, int[] slots, double[] ceilings) {
    /** Keeps what was asked for, and whatever else is wanted and numeric. */
    public static ChosenSignals choose(List<TableLayout.FoundSignal> found, Selection selection, Remarks remarks) {
        Map<TableColumn, String> asked = selection.match(
                found.stream().map(TableLayout.FoundSignal::column).toList());
        int[] slots = new int
                [found.stream()
                        .mapToInt(signal -> signal.column().index() + 1)
                        .max()
                        .orElse(0)];
        Arrays.fill(slots, -1);
        List<String> names = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        DoubleStream.Builder ceilings = DoubleStream.builder();
        Map<String, List<String>> skipped = new TreeMap<>();
        for (TableLayout.FoundSignal signal : found) {
            TableColumn column = signal.column();
            String name = asked.getOrDefault(column, column.name());
            if (!asked.containsKey(column) && !selection.others()) {
                continue;
            }
            Optional<String> unfit = signal.readings().unfit(asked.containsKey(column));
            if (unfit.isEmpty()) {
                signal.readings().conclude(name, remarks);
                slots[column.index()] = names.size();
                names.add(name);
                ceilings.add(signal.readings().ceiling());
                labels.add(
                        column.unit().isEmpty() || name.contains(column.unit() + "]")
                                ? name
                                : name + " [" + column.unit() + "]");
            } else if (selection.required().contains(name)) {
                throw new BadInputException("signal \"" + name + "\" is " + unfit.get()
                        + signal.readings().example() + leftOut(remarks));
            } else {
                skipped.computeIfAbsent(unfit.get(), why -> new ArrayList<>())
                        .add(name + signal.readings().example().replace(": ", ", with "));
            }
        }
        names.stream()
                .filter(Encodings::looksGarbled)
                .findFirst()
                .ifPresent(name -> remarks.say("warning: if the name " + name
                        + " is garbled, pass the file's --encoding, such as windows-1251 or GBK"));
        skipped.forEach((why, columns) -> remarks.say("skipped as " + why + ": " + String.join("; ", columns)));
        if (names.isEmpty() && selection.needsSignals()) {
            throw new BadInputException("there is no numeric signal beside the time" + leftOut(remarks));
        }
        return new ChosenSignals(
                List.copyOf(names), labels, slots, ceilings.build().toArray());
    }

    private static String leftOut(Remarks remarks) {
        return remarks.lines().stream().map(line -> "; " + line).collect(Collectors.joining());
    }
}
