package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.preparation.signals.Jitter;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The healthy rows that relations are learnt from, and the columns that can be made of them. */
final class Lesson {
    /** A signal needs so many readings for a relation of its own. */
    static final int FEWEST_READINGS = 100;

    /** Signals with outages of their own may serve the others while that costs less than this share of the rows. */
    private static final double MOST_LEFT_OUT = 0.25;

    /** Rows after an outage that are left out while the shorter taps fill again. */
    private static final int SETTLING = 16;

    /** The oldest rows, this share of all, only fill the taps. */
    private static final double FILLING = 0.06;

    private final RowHistory history;
    private final List<Habit> habits;
    private final BitSet usable = new BitSet();
    private final int end;
    private final int[] rows;
    private final Map<Integer, double[]> steps = new HashMap<>();
    private final Map<Regressor, double[]> columns = new HashMap<>();

    /**
     * The rows before {@code end}.
     *
     * @param onChange the signals that are sent only when they change
     */
    Lesson(RowHistory history, int end, IntPredicate onChange) {
        this.history = history;
        this.end = end;
        int[] healthy =
                IntStream.range(0, end).filter(row -> !history.isUpset(row)).toArray();
        habits = IntStream.range(0, history.signals())
                .mapToObj(signal -> Habit.of(history, signal, healthy, onChange.test(signal)))
                .toList();
        rows = rowsWithUsableSignals(healthy);
    }

    private int[] rowsWithUsableSignals(int[] healthy) {
        int[] read = Arrays.stream(healthy)
                .filter(row -> IntStream.range(0, habits.size()).anyMatch(signal -> history.age(signal, row) == 0))
                .toArray();
        List<BitSet> outages = IntStream.range(0, habits.size())
                .mapToObj(signal -> outages(signal, read))
                .toList();
        BitSet leftOut = new BitSet();
        IntStream.range(0, habits.size())
                .filter(signal -> habits.get(signal).spread() > 0 && !isLost(signal))
                .boxed()
                .sorted(Comparator.comparingInt(signal -> outages.get(signal).cardinality()))
                .forEach(signal -> {
                    BitSet both = (BitSet) leftOut.clone();
                    both.or(outages.get(signal));
                    if (both.cardinality() <= MOST_LEFT_OUT * read.length) {
                        leftOut.or(both);
                        usable.set(signal);
                    }
                });
        return Arrays.stream(read).filter(row -> !leftOut.get(row)).toArray();
    }

    private BitSet outages(int signal, int[] read) {
        BitSet unsettled = new BitSet();
        unsettled.set(0, (int) (FILLING * history.size()) + 1);
        for (int row = 0; row < history.size(); row++) {
            if (habits.get(signal).isLost(history.age(signal, row))) {
                unsettled.set(row, row + SETTLING + 1);
            }
        }
        BitSet outages = new BitSet();
        Arrays.stream(read).filter(unsettled::get).forEach(outages::set);
        return outages;
    }

    RowHistory history() {
        return history;
    }

    int end() {
        return end;
    }

    List<Habit> habits() {
        return habits;
    }

    /** Whether a signal has had no reading for long. */
    boolean isLost(int signal) {
        return habits.get(signal).isLost(history.age(signal, history.size() - 1));
    }

    /** Whether a signal may appear in the relations of others. */
    boolean isUsable(int signal) {
        return usable.get(signal);
    }

    /** The rows of the history that the columns hold. */
    int[] rows() {
        return rows;
    }

    /** The places in {@link #rows()} at which a signal was read, and had not just been lost. */
    BitSet readings(int signal) {
        BitSet unsettled = outages(signal, rows);
        BitSet read = new BitSet();
        for (int place = 0; place < rows.length; place++) {
            read.set(
                    place,
                    history.age(signal, rows[place]) == 0
                            && !unsettled.get(rows[place])
                            && rows[place] >= history.since(signal));
        }
        return read;
    }

    /** A signal's step into each of the rows. */
    double[] steps(int signal) {
        return steps.computeIfAbsent(signal, key -> {
            double[] values = history.values(signal);
            return Arrays.stream(rows)
                    .mapToDouble(row -> values[row] - values[row - 1])
                    .toArray();
        });
    }

    /** A signal's readings in the rows, each at the number of its row. */
    Series series(int signal) {
        int[] read =
                Arrays.stream(rows).filter(row -> history.age(signal, row) == 0).toArray();
        double[] values = history.values(signal);
        return new Series(
                Arrays.stream(read).asDoubleStream().toArray(),
                Arrays.stream(read).mapToDouble(row -> values[row]).toArray());
    }

    /** A signal's noise in the rows. */
    Jitter jitter(int signal) {
        double[] values = history.values(signal);
        return Jitter.of(Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    }

    /** A column at some of the places, with a load of some memory taken out. */
    double[] column(Regressor regressor, BitSet places, int loadMemory) {
        double[] all = column(regressor);
        double[] column = new double[places.cardinality()];
        LoadFilter load = new LoadFilter(loadMemory, 1);
        double[] cell = new double[1];
        int before = 0;
        for (int i = 0, place = places.nextSetBit(0); place >= 0; place = places.nextSetBit(place + 1)) {
            if (rows[place] - rows[before] > place - before + SETTLING || place - before > RowHistory.OLDEST) {
                load.restart();
            }
            cell[0] = all[place];
            load.apply(cell);
            column[i++] = cell[0];
            before = place;
        }
        return column;
    }

    private double[] column(Regressor regressor) {
        return columns.computeIfAbsent(regressor, this::compute);
    }

    /** Lets go of the columns that are not among some. */
    void retain(Set<Regressor> kept) {
        columns.keySet().retainAll(kept);
    }

    private double[] compute(Regressor regressor) {
        double[] column = new double[rows.length];
        Arrays.fill(column, 1);
        for (Tap tap : regressor.taps()) {
            Habit habit = habits.get(tap.signal());
            TapFilter filter = new TapFilter(tap, habit);
            for (int row = 0, place = 0; place < rows.length; row++) {
                filter.step(history, row);
                if (row == rows[place]) {
                    column[place++] *= filter.value() - habit.mean();
                }
            }
        }
        return column;
    }
}
