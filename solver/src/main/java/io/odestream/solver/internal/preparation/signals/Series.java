package io.odestream.solver.internal.preparation.signals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The readings of one signal, with no blanks, at strictly increasing times.
 *
 * @param turn the span at which the sensor wraps, if these readings have been unwrapped; otherwise 0
 * @param compression that of the record, if these are the real readings from a compressed one
 */
public record Series(double[] times, double[] values, double turn, Compression compression) {
    /** No sensor reads beyond this, and the cube of anything smaller does not overflow. */
    private static final double LARGEST = 1e100;

    /** Readings as they were recorded. */
    public Series(double[] times, double[] values) {
        this(times, values, 0, Compression.NONE);
    }

    /** The readings in a column. Of several at one time the first counts. */
    public static Series of(double[] times, double[] column) {
        double[] kept = new double[times.length];
        double[] values = new double[times.length];
        int count = 0;
        for (int row = 0; row < times.length; row++) {
            if (isReading(column[row]) && (count == 0 || times[row] > kept[count - 1])) {
                kept[count] = times[row];
                values[count++] = column[row];
            }
        }
        return new Series(Arrays.copyOf(kept, count), Arrays.copyOf(values, count));
    }

    /** Whether a value is a number that can be squared and summed. */
    public static boolean isReading(double value) {
        return Math.abs(value) < LARGEST;
    }

    public int size() {
        return times.length;
    }

    /** The first reading at or after a time, or {@link #size()}. */
    public int firstFrom(double time) {
        // The search orders −0 before 0, and so finds either kind of zero when it looks for that one.
        int found = Arrays.binarySearch(times, time == 0 ? -0.0 : time);
        return found >= 0 ? found : -found - 1;
    }

    public Series slice(int from, int to) {
        return new Series(Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(values, from, to), turn, compression);
    }

    /** The readings between the gaps that are longer than some time; there is always at least one piece. */
    public List<Series> pieces(double longestGap) {
        List<Series> pieces = new ArrayList<>();
        int from = 0;
        for (int i = 1; i < times.length; i++) {
            if (times[i] - times[i - 1] > longestGap) {
                pieces.add(slice(from, i));
                from = i;
            }
        }
        pieces.add(from == 0 ? this : slice(from, times.length));
        return pieces;
    }

    /** Other readings of the same signal, given as pieces in the order of time. */
    Series replacedBy(List<Series> pieces) {
        Series all = pieces.size() == 1
                ? pieces.get(0)
                : of(
                        pieces.stream()
                                .flatMapToDouble(piece -> Arrays.stream(piece.times))
                                .toArray(),
                        pieces.stream()
                                .flatMapToDouble(piece -> Arrays.stream(piece.values))
                                .toArray());
        return new Series(all.times, all.values, turn, compression);
    }

    /** The same readings, later by some time. */
    Series shifted(double shift) {
        return new Series(Arrays.stream(times).map(time -> time + shift).toArray(), values, turn, compression);
    }

    /** The first reading in each interval of a fixed grid of times, so that any two spans of a stream keep the same ones. */
    public Series thinned(double interval) {
        return interval == 0
                ? this
                : where(i -> i == 0 || Math.floor(times[i] / interval) > Math.floor(times[i - 1] / interval));
    }

    /** The readings whose index passes a test. */
    public Series where(IntPredicate test) {
        double[] column = values.clone();
        for (int i = 0; i < column.length; i++) {
            column[i] = test.test(i) ? column[i] : Double.NaN;
        }
        return replacedBy(List.of(of(times, column)));
    }
}
