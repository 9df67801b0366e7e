package io.odestream.app.internal.files.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was skipped or assumed while reading: each kind once, with how often it happened and where first. */
public final class Remarks {
    /** Kinds quote the file's own words, of which there can be any number. */
    private static final int MOST_KINDS = 20;

    private final List<String> statements = new ArrayList<>();
    private final Map<String, Occurrences> tallies = new LinkedHashMap<>();

    private static final class Occurrences {
        private final long firstRow;
        private long count;

        Occurrences(long firstRow) {
            this.firstRow = firstRow;
        }
    }

    public void say(String statement) {
        statements.add(statement);
    }

    /** Counts one more of a kind, such as "skipped: comments". */
    public void count(String kind, long row) {
        String key = tallies.size() < MOST_KINDS || tallies.containsKey(kind) ? kind : "other cells or rows left out";
        tallies.computeIfAbsent(key, unused -> new Occurrences(row)).count++;
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(statements);
        tallies.forEach((kind, tally) -> lines.add(
                kind + (tally.count == 1 ? " (row " : " (" + tally.count + ", from row ") + tally.firstRow + ")"));
        return lines;
    }
}
