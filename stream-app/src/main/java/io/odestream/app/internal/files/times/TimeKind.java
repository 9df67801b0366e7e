package io.odestream.app.internal.files.times;

import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.tables.Header;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a column's first cells are, seen as times. */
public enum TimeKind {
    NUMBER,
    CLOCK,
    DATE,
    DATE_AND_CLOCK,
    /** Dates without separators, such as 20240131235900. */
    COMPACT,
    OTHER;

    public static TimeKind of(Header header, TableColumn column) {
        List<String> cells = header.cells(column);
        if (!cells.isEmpty() && cells.stream().allMatch(Timestamp::isCompact)) {
            return COMPACT;
        }
        // A few cells are enough, and the commonest kind among them is not swayed by a stray one.
        return cells.stream()
                .limit(5)
                .collect(Collectors.groupingBy(TimeKind::of, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(OTHER);
    }

    private static TimeKind of(String cell) {
        if (Numerals.isNumber(cell)) {
            return NUMBER;
        }
        Timestamp stamp = Timestamp.parse(cell);
        if (stamp == null) {
            return OTHER;
        }
        if (!stamp.hasDate()) {
            return CLOCK;
        }
        return stamp.hasClock() ? DATE_AND_CLOCK : DATE;
    }

    /** Whether the cells are dates or times of day, which nothing but a time is. */
    public boolean isStamp() {
        return this != NUMBER && this != OTHER;
    }
}
