package io.odestream.app.internal.files.times;

import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.tables.Header;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How some numbers move from each of the first rows to the next, which tells a time from a signal. */
public final class ColumnSteps {
    /** Times that were rounded for printing differ from an even step by less than this share of it. */
    private static final double ROUNDING = 0.02;

    /** Stacked runs go back less often than this, unless they have under three rows. */
    private static final double MOST_REVERSALS = 1 / 3.0;

    private final double[] sorted;

    /** The steps within each of the runs. Rows that give NaN are passed over. */
    ColumnSteps(Collection<List<TableRow>> runs, ToDoubleFunction<TableRow> number) {
        sorted = runs.stream()
                .map(rows -> rows.stream()
                        .mapToDouble(number)
                        .filter(Double::isFinite)
                        .toArray())
                .flatMapToDouble(
                        values -> IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]))
                .filter(step -> step != 0)
                .sorted()
                .toArray();
    }

    static ColumnSteps of(Header header, TableColumn column) {
        return of(List.of(header.sample()), column);
    }

    public static ColumnSteps of(Collection<List<TableRow>> runs, TableColumn column) {
        return new ColumnSteps(runs, row -> {
            String cell = row.cell(column.index());
            return Numerals.parse(cell, Numerals.decimalMark(cell) == '.' || !cell.contains(",") ? '.' : ',');
        });
    }

    /** The way in which most go: 1 for up, -1 for down. */
    public int direction() {
        return 2 * falling() > sorted.length ? -1 : 1;
    }

    public boolean runOneWay() {
        return reversals() == 0;
    }

    boolean rise() {
        return sorted.length > 0 && falling() == 0;
    }

    /** Whether they go both ways, more often than runs that follow one another would. */
    public boolean wander() {
        return reversals() > MOST_REVERSALS * sorted.length;
    }

    /** Whether nearly all are of one size; an outage or a new run does not count against that. */
    boolean areEven() {
        return areMostly(usual());
    }

    boolean areMostly(double size) {
        return 4
                        * Arrays.stream(sorted)
                                .filter(step -> Math.abs(step / size - 1) < ROUNDING)
                                .count()
                > 3L * sorted.length;
    }

    /** Whether the usual one is about this size, however they jitter. */
    public boolean areAbout(double size) {
        return rise() && Math.abs(usual() / size - 1) < ROUNDING;
    }

    /** The median; NaN if there are none. */
    public double usual() {
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    private long falling() {
        return Arrays.stream(sorted).filter(step -> step < 0).count();
    }

    private long reversals() {
        return Math.min(falling(), sorted.length - falling());
    }
}
