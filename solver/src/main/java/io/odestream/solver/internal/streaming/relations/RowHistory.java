package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredRows;
import java.util.Arrays;
import java.util.BitSet;

/** The newest rows. Where a signal has no reading it keeps its last value, whose age is counted in rows. */
final class RowHistory {

    /** Ages stop here, which is also the age of a signal that has never been read. */
    static final int OLDEST = Byte.MAX_VALUE;

    /** Room is made for so many rows at a time. */
    private static final int ROOM = 256;

    private double[][] values = new double[0][];
    private byte[][] ages = new byte[0][];
    private double[] times = new double[ROOM];
    private BitSet upset = new BitSet();
    private BitSet paused = new BitSet();
    private int[] since = new int[0];
    private int size;

    RowHistory() {}

    RowHistory(StoredRows stored) {
        times = stored.times();
        values = stored.values().toArray(double[][]::new);
        ages = stored.ages().toArray(byte[][]::new);
        upset = BitSet.valueOf(stored.upset());
        paused = BitSet.valueOf(stored.paused());
        since = stored.since();
        size = times.length;
    }

    StoredRows stored() {
        return new StoredRows(
                Arrays.copyOf(times, size),
                Arrays.stream(values).map(column -> Arrays.copyOf(column, size)).toList(),
                Arrays.stream(ages).map(column -> Arrays.copyOf(column, size)).toList(),
                upset.toLongArray(),
                paused.toLongArray(),
                since);
    }

    void add(RowGrid.Line line) {
        if (size == times.length) {
            resize(0, size + ROOM);
        }
        while (values.length < line.values().length) {
            byte[] never = new byte[times.length];
            Arrays.fill(never, (byte) OLDEST);
            ages = Arrays.copyOf(ages, ages.length + 1);
            ages[ages.length - 1] = never;
            double[] unknown = new double[times.length];
            Arrays.fill(unknown, Double.NaN);
            values = Arrays.copyOf(values, values.length + 1);
            values[values.length - 1] = unknown;
        }
        times[size] = line.time();
        for (int signal = 0; signal < values.length; signal++) {
            put(signal, signal < line.values().length ? line.values()[signal] : Double.NaN);
        }
        size++;
    }

    private void put(int signal, double value) {
        double[] column = values[signal];
        byte[] age = ages[signal];
        if (!Double.isNaN(value)) {
            if (size > 0 && Double.isNaN(column[size - 1])) {
                Arrays.fill(column, 0, size, value);
            }
            column[size] = value;
            age[size] = 0;
        } else {
            column[size] = size > 0 ? column[size - 1] : Double.NaN;
            age[size] = (byte) Math.min(age(signal, size - 1) + 1, OLDEST);
        }
    }

    /** Forgets all but the newest rows, which are numbered from 0 again. */
    void keep(int rows) {
        if (size > rows) {
            resize(size - rows, rows + ROOM);
        }
    }

    private void resize(int from, int capacity) {
        times = Arrays.copyOfRange(times, from, from + capacity);
        Arrays.setAll(values, signal -> Arrays.copyOfRange(values[signal], from, from + capacity));
        Arrays.setAll(ages, signal -> Arrays.copyOfRange(ages[signal], from, from + capacity));
        upset = upset.get(from, size);
        paused = paused.get(from, size);
        Arrays.setAll(since, signal -> Math.max(0, since[signal] - from));
        size -= from;
    }

    /** Marks some rows as nothing to learn from or to judge. */
    void markUpset(int from, int to) {
        upset.set(from, Math.max(from, to));
    }

    /** Adds a blank row that stands for a part of a pause. */
    void addPaused(double time) {
        paused.set(size);
        add(new RowGrid.Line(time, new double[0]));
    }

    boolean isPaused(int row) {
        return paused.get(row);
    }

    boolean isPausedSince(int row) {
        return paused.nextSetBit(Math.max(0, row)) >= 0;
    }

    /** The first row from a time on, or {@link #size()}. */
    int firstFrom(double time) {
        int row = size;
        while (row > 0 && times[row - 1] >= time) {
            row--;
        }
        return row;
    }

    /** A signal's readings from a row on. */
    Series readings(int signal, int from) {
        double[] column = Arrays.copyOfRange(values(signal), from, size);
        Arrays.setAll(column, place -> age(signal, from + place) == 0 ? column[place] : Double.NaN);
        return Series.of(Arrays.copyOfRange(times, from, size), column);
    }

    /** Marks the rows before one as showing how a signal no longer behaves. */
    void markChange(int signal, int row) {
        since = Arrays.copyOf(since, values.length);
        since[signal] = row;
    }

    /** The first row that shows how a signal behaves now. */
    int since(int signal) {
        return signal < since.length ? since[signal] : 0;
    }

    /** The time from one row to a later one, in ticks. An outage has fewer rows than it took ticks. */
    double ticksBetween(int from, int to) {
        return (times[to] - times[from]) / Statistics.median(Statistics.steps(Arrays.copyOfRange(times, from, to + 1)));
    }

    boolean isUpset(int row) {
        return upset.get(row);
    }

    int size() {
        return size;
    }

    int signals() {
        return values.length;
    }

    double time(int row) {
        return times[row];
    }

    /** A signal's value in each row; the array may be longer than {@link #size()}, and not to be changed. */
    double[] values(int signal) {
        return values[signal];
    }

    /** The first reading of a signal after a row; there must be one. */
    double readingAfter(int signal, int row) {
        int next = Math.max(row + 1, 0);
        while (age(signal, next) > 0) {
            next++;
        }
        return values(signal)[next];
    }

    int age(int signal, int row) {
        return row < 0 ? OLDEST : ages[signal][row];
    }

    /** The age of a signal's value in each row, on the terms of {@link #values}. */
    byte[] ages(int signal) {
        return ages[signal];
    }

    /** A signal's values in some rows. */
    double[] valuesAt(int signal, int[] rows) {
        double[] column = values[signal];
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = column[rows[i]];
        }
        return picked;
    }

    /** Those of some rows in which a signal was read; with {@code onChange}, all in which it has a value. */
    int[] readAmong(int signal, int[] rows, boolean onChange) {
        int[] read = new int[rows.length];
        int count = 0;
        for (int row : rows) {
            if (ages[signal][row] == 0 || (onChange && !Double.isNaN(values[signal][row]))) {
                read[count++] = row;
            }
        }
        return count == rows.length ? rows : Arrays.copyOf(read, count);
    }
}
