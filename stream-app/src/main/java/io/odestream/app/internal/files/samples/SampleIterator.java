package io.odestream.app.internal.files.samples;

import io.odestream.app.internal.files.layouts.TableLayout;
import io.odestream.solver.data.Sample;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Makes one sample of all the records that share a time. Of two readings of one signal at one time, the first counts.
 */
public final class SampleIterator implements Iterator<Sample> {
    private final Spool.Cursor cursor;
    private final TableLayout layout;
    private final List<String> signals;
    private final int[] slots;
    private final double[] ceilings;
    private final TableLayout.ReadingSink sink = this::take;
    private final double[] record;
    private double[] values = {};
    private boolean more;
    private boolean clashed;
    private long clashes;
    private long firstClash;

    /** Reads a spool from its start. */
    public SampleIterator(Spool spool, TableLayout layout, ChosenSignals signals) {
        this.cursor = spool.cursor();
        this.layout = layout;
        this.signals = signals.names();
        this.slots = signals.slots();
        this.ceilings = signals.ceilings();
        this.record = new double[layout.width()];
        this.more = cursor.next(record);
    }

    @Override
    public boolean hasNext() {
        return more;
    }

    @Override
    public Sample next() {
        if (!more) {
            throw new NoSuchElementException();
        }
        double time = record[TableLayout.TIME];
        values = new double[signals.size()];
        Arrays.fill(values, Double.NaN);
        clashed = false;
        while (more && record[TableLayout.TIME] == time) {
            layout.unpack(record, sink);
            more = cursor.next(record);
        }
        return new Sample(time, signals, values);
    }

    private void take(int column, double value) {
        int slot = column < slots.length ? slots[column] : -1;
        if (slot < 0 || Double.isNaN(value) || Math.abs(value) >= ceilings[slot]) {
            return;
        }
        if (Double.isNaN(values[slot])) {
            values[slot] = value;
        } else if (values[slot] != value && !clashed) {
            clashed = true;
            if (clashes++ == 0) {
                firstClash = (long) record[TableLayout.ROW];
            }
        }
    }

    /** The number of samples so far at whose time a signal had different readings. */
    long clashes() {
        return clashes;
    }

    /** The row of the first reading that was passed over. */
    long firstClash() {
        return firstClash;
    }
}
