package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FILLING;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.MOST_LEFT_OUT;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.SETTLING;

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

    private final RowHistory history;
    private final List<Habit> habits;
    private final BitSet usable = new BitSet();
    private final int end;
    private final int[] rows;
    private final Map<Integer, BitSet> readings = new HashMap<>();
    private final Map<Integer, double[]> steps = new HashMap<>();
    private final Map<Integer, Double> sizesOfSteps = new HashMap<>();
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
        int[] read = Arrays.stream(healthy).filter(this::hasAReading).toArray();
        BitSet isRead = new BitSet();
        Arrays.stream(read).forEach(isRead::set);
        List<BitSet> outages =
                IntStream.range(0, habits.size()).mapToObj(this::unsettled).toList();
        outages.forEach(unsettled -> unsettled.and(isRead));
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

    private boolean hasAReading(int row) {
        for (int signal = 0; signal < habits.size(); signal++) {
            if (history.age(signal, row) == 0) {
                return true;
            }
        }
        return false;
    }

    /** The rows in which a signal's taps are not to be relied on. */
    private BitSet unsettled(int signal) {
        BitSet unsettled = new BitSet();
        unsettled.set(0, (int) (FILLING * history.size()) + 1);
        Habit habit = habits.get(signal);
        byte[] ages = history.ages(signal);
        for (int row = 0; row < history.size(); row++) {
            if (habit.isLost(ages[row])) {
                unsettled.set(row, row + SETTLING + 1);
            }
        }
        return unsettled;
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
        return readings.computeIfAbsent(signal, this::findReadings);
    }

    private BitSet findReadings(int signal) {
        BitSet unsettled = unsettled(signal);
        unsettled.set(0, history.since(signal));
        byte[] ages = history.ages(signal);
        BitSet read = new BitSet();
        read.set(0, rows.length);
        for (int place = 0; place < rows.length; place++) {
            if (ages[rows[place]] != 0 || unsettled.get(rows[place])) {
                read.clear(place);
            }
        }
        return read;
    }

    /** A signal's step into each of the rows. */
    double[] steps(int signal) {
        return steps.computeIfAbsent(signal, key -> {
            double[] values = history.values(signal);
            double[] into = new double[rows.length];
            for (int place = 0; place < rows.length; place++) {
                into[place] = values[rows[place]] - values[rows[place] - 1];
            }
            return into;
        });
    }

    /** The sum of their squares. */
    double sizeOfSteps(int signal) {
        return sizesOfSteps.computeIfAbsent(signal, key -> Dots.of(steps(signal), steps(signal)));
    }

    /** A signal's readings in the rows, each at the number of its row. */
    Series series(int signal) {
        int[] read = history.readAmong(signal, rows, false);
        return new Series(Arrays.stream(read).asDoubleStream().toArray(), history.valuesAt(signal, read));
    }

    /** A signal's noise in the rows. */
    Jitter jitter(int signal) {
        return Jitter.of(history.valuesAt(signal, rows));
    }

    /** Picks some of the places from a column, and takes a load of some memory out. */
    Prewhitening prewhitening(BitSet places, int loadMemory) {
        int[] at = places.stream().toArray();
        return new Prewhitening(
                at,
                new LoadFilter(loadMemory, 0),
                i -> i > 0
                        && (rows[at[i]] - rows[at[i - 1]] > at[i] - at[i - 1] + SETTLING
                                || at[i] - at[i - 1] > RowHistory.OLDEST));
    }

    /** A column in all the rows; it is not to be changed. */
    double[] column(Regressor regressor) {
        return columns.computeIfAbsent(regressor, this::compute);
    }

    /** Lets go of the columns that are not among some. */
    void retain(Set<Regressor> kept) {
        columns.keySet().retainAll(kept);
    }

    private double[] compute(Regressor regressor) {
        double[] column = column(regressor.tap());
        if (regressor.times() != null) {
            double[] other = column(regressor.times());
            for (int place = 0; place < column.length; place++) {
                column[place] *= other[place];
            }
        }
        return column;
    }

    private double[] column(Tap tap) {
        return TapFilter.column(tap, habits.get(tap.signal()), history, rows);
    }
}
