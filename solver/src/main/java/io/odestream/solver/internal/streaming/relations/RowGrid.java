package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.OUTAGE;

import io.odestream.solver.internal.storage.stored.StoredWatch.StoredCell;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredGrid;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts readings into rows that are one tick apart, averaging those of one signal in a row. The grid locks on to the
 * readings' phase, so that jitter and a slightly wrong tick neither split nor merge rows.
 */
final class RowGrid {
    /** Rows that wait before they are used, in which a reading can still be found to be a spike and taken back. */
    private static final int WAITING = 3;

    /** The share of a row's offset from its place that the grid makes up. */
    private static final double LOCK = 0.1;

    private final double tick;
    private final Deque<Cell> waiting = new ArrayDeque<>();
    private Cell open;

    /** One row's place on the grid, with the sum and the count of each signal's readings. */
    private static final class Cell {
        final double centre;
        double first = Double.NaN;
        double last = Double.NaN;
        double[] sums;
        int[] counts;

        Cell(double centre, int signals) {
            this.centre = centre;
            sums = new double[signals];
            counts = new int[signals];
        }

        Line line() {
            double[] means = new double[sums.length];
            for (int signal = 0; signal < means.length; signal++) {
                means[signal] = counts[signal] == 0 ? Double.NaN : sums[signal] / counts[signal];
            }
            return new Line(Double.isNaN(last) ? centre : last, means);
        }
    }

    /** A finished row; NaN is a blank. */
    record Line(double time, double[] values) {}

    RowGrid(double tick, double start) {
        this.tick = tick;
        open = new Cell(start, 0);
    }

    RowGrid(StoredGrid stored) {
        tick = stored.tick();
        for (StoredCell each : stored.cells()) {
            Cell cell = new Cell(each.centre(), 0);
            cell.first = each.first();
            cell.last = each.last();
            cell.sums = each.sums();
            cell.counts = each.counts();
            waiting.add(cell);
        }
        open = waiting.removeLast();
    }

    StoredGrid stored() {
        return new StoredGrid(
                tick,
                Stream.concat(waiting.stream(), Stream.of(open))
                        .map(cell -> new StoredCell(cell.centre, cell.first, cell.last, cell.sums, cell.counts))
                        .toList());
    }

    double tick() {
        return tick;
    }

    /** Closes the rows that end before a time. Of an outage only enough rows are kept to show that it is one. */
    void moveTo(double time) {
        if (time < open.centre + tick / 2) {
            return;
        }
        double offset = Double.isNaN(open.first) ? 0 : (open.first + open.last) / 2 - open.centre;
        double centre = open.centre + LOCK * offset;
        double steps = Math.max(1, Math.rint((time - centre) / tick));
        waiting.add(open);
        for (int blank = 1; blank < Math.min(steps, OUTAGE + 2); blank++) {
            waiting.add(new Cell(centre + blank * tick, 0));
        }
        open = new Cell(steps > OUTAGE ? time : centre + steps * tick, open.sums.length);
    }

    void add(int signal, double time, double value) {
        if (signal >= open.sums.length) {
            open.sums = Arrays.copyOf(open.sums, signal + 1);
            open.counts = Arrays.copyOf(open.counts, signal + 1);
        }
        open.first = Double.isNaN(open.first) ? time : open.first;
        open.last = time;
        open.sums[signal] += value;
        open.counts[signal]++;
    }

    /** Blanks a signal in the unused rows that reach into a span of time. */
    void discard(int signal, double from, double to) {
        Stream.concat(waiting.stream(), Stream.of(open))
                .filter(cell -> signal < cell.sums.length && cell.last >= from && cell.first <= to)
                .forEach(cell -> {
                    cell.sums[signal] = 0;
                    cell.counts[signal] = 0;
                });
    }

    /** Hands over all the rows at once, and begins again at a time. */
    List<Line> restart(double time) {
        List<Line> lines =
                Stream.concat(waiting.stream(), Stream.of(open)).map(Cell::line).toList();
        waiting.clear();
        open = new Cell(time, open.sums.length);
        return lines;
    }

    /** The oldest row that has waited long enough, or null. */
    @Nullable
    Line next() {
        if (waiting.size() < WAITING) {
            return null;
        }
        return waiting.remove().line();
    }
}
