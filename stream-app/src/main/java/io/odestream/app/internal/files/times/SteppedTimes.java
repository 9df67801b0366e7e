package io.odestream.app.internal.files.times;

import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.tables.Header;
import io.odestream.app.internal.files.tables.RunColumn;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives rows that have no times a start and a step. Each row of the file is to be read once, and in order. */
final class SteppedTimes implements RowTimes {
    private final BigDecimal start;
    private final BigDecimal step;
    private final @Nullable TableColumn counter;
    private final RunColumn runs;
    private final boolean labelled;
    private final double firstCount;
    private final Map<String, Long> counts = new HashMap<>();

    /** With a column that counts the samples, those that it leaves out take their steps too. */
    SteppedTimes(StatedStep stated, Header header, @Nullable TableColumn counter, RunColumn runs) {
        // In decimals, so that three steps of 0.1 are the 0.3 that a time column would have.
        this.start = BigDecimal.valueOf(stated.start());
        this.step = BigDecimal.valueOf(stated.step());
        this.counter = counter;
        this.runs = runs;
        this.labelled = header.preamble().sideColumns().contains(0)
                || 2 * header.sample().stream().filter(SteppedTimes::hasLabel).count()
                        > header.sample().size();
        this.firstCount =
                counter == null ? 0 : Numerals.parse(header.cells(counter).get(0), '.');
    }

    /** A reading that is missing still takes its step, but a total or a setting does not. */
    private static boolean hasLabel(TableRow row) {
        String first = row.cell(0);
        return !CellContent.isReading(first) && !SignalCells.isNoReading(first);
    }

    @Override
    public double read(TableRow row) {
        double count = counter == null ? count(row) : Numerals.parse(text(row), '.') - firstCount;
        return Double.isFinite(count)
                ? start.add(step.multiply(BigDecimal.valueOf(count))).doubleValue()
                : Double.NaN;
    }

    private double count(TableRow row) {
        return !labelled && hasLabel(row) ? Double.NaN : (double) (counts.merge(runs.label(row), 1L, Long::sum) - 1);
    }

    @Override
    public ColumnSteps steps(Collection<List<TableRow>> sample) {
        return new ColumnSteps(sample, row -> (double) row.number());
    }

    @Override
    public TableColumn column() {
        return counter != null ? counter : new TableColumn(-1, "time", "time", "s");
    }

    @Override
    public boolean uses(TableColumn other) {
        return other.equals(counter);
    }

    @Override
    public boolean isNumeric() {
        return true;
    }

    @Override
    public boolean hasDates() {
        return false;
    }

    @Override
    public String unit() {
        return "s";
    }

    @Override
    public String text(TableRow row) {
        return counter == null ? "" : row.cell(counter.index());
    }
}
