package io.odestream.app.internal.files.layouts;

import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.times.RowTimes;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether the texts of a column are the names of series. Series cover the same stretch of time, one after another or
 * taking turns; the modes or batches of one series follow each other.
 */
final class Overlap {
    /** Fewer rows than this share are strays, such as the two that share a second when a mode changes. */
    private static final double LEAST_SHARE = 0.2;

    private final TableColumn column;
    private final Set<String> labels = new LinkedHashSet<>();
    private final Map<List<String>, Double> newest = new HashMap<>();
    private String previous = "";
    private long rows;
    private long turns;
    private long explained;
    private long unexplained;

    private Overlap(TableColumn column) {
        this.column = column;
    }

    /**
     * Goes through the whole file, as the second series may begin anywhere.
     *
     * @param known a column that is known to tell series apart, within which the candidates may tell more
     * @param values only the rows that have something in this column count
     */
    static List<Overlap> survey(
            Outline outline, List<TableColumn> candidates, @Nullable TableColumn known, TableColumn values)
            throws IOException {
        List<Overlap> overlaps = candidates.stream().map(Overlap::new).toList();
        if (overlaps.isEmpty()) {
            return overlaps;
        }
        RowTimes times = outline.time();
        boolean clockOnly = !times.isNumeric() && !times.hasDates();
        Map<String, Double> newestOfGroup = new HashMap<>();
        try (Stream<TableRow> all = outline.grid().rows()) {
            for (Iterator<TableRow> rest = all.skip(outline.header().above()).iterator();
                    rest.hasNext() && newestOfGroup.size() <= LongLayout.MOST_TAGS; ) {
                TableRow row = rest.next();
                double time = outline.direction() * (times.read(row) - Objects.requireNonNullElse(times.offset(), 0));
                if (Double.isNaN(time)
                        || row.isComment()
                        || row.cell(values.index()).isEmpty()) {
                    continue;
                }
                String group = outline.runs().label(row) + "\n" + (known == null ? "" : row.cell(known.index()));
                double latest = newestOfGroup.getOrDefault(group, Double.NEGATIVE_INFINITY);
                if (clockOnly && latest > time) {
                    time += Timestamp.DAY * Math.rint((latest - time) / Timestamp.DAY);
                }
                newestOfGroup.put(group, Math.max(latest, time));
                for (Overlap overlap : overlaps) {
                    overlap.add(group, row.cell(overlap.column.index()), time, time <= latest);
                }
            }
        }
        return overlaps;
    }

    private void add(String group, String label, double time, boolean behind) {
        if (newest.size() > LongLayout.MOST_TAGS) {
            return;
        }
        List<String> series = List.of(group, label);
        boolean advances = time > newest.getOrDefault(series, Double.NEGATIVE_INFINITY);
        if (advances) {
            newest.put(series, time);
        }
        rows++;
        turns += label.equals(previous) ? 0 : 1;
        explained += behind && advances ? 1 : 0;
        unexplained += advances ? 0 : 1;
        previous = label;
        labels.add(label);
    }

    TableColumn column() {
        return column;
    }

    /** The texts, in the order in which they first appear. */
    Set<String> labels() {
        return labels;
    }

    /** Whether many rows are out of order in the file, and in order among those with their own text. */
    boolean showsSeries() {
        return recurs() && explained > Math.max(1, LEAST_SHARE * rows) && explained > 2 * unexplained;
    }

    /** Whether the texts take turns from row to row, where a mode or a batch stays the same for long. */
    boolean alternates() {
        return recurs() && 2 * (turns - 1) > rows;
    }

    private boolean recurs() {
        return labels.size() > 1 && 2L * newest.size() <= rows;
    }
}
