package io.odestream.solver.internal.streaming.intake;

import static io.odestream.solver.internal.streaming.intake.IntakeThresholds.SLOW;

import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.preparation.signals.Wrapping;
import io.odestream.solver.internal.storage.stored.StoredIntake.StoredChannel;
import io.odestream.solver.internal.streaming.sensors.Sensor;
import io.odestream.solver.settings.Limits;
import java.util.Arrays;

/**
 * The readings held of one signal. When there are more than {@link Limits#SAMPLES_HELD}, neighbours are averaged in
 * pairs and later readings in blocks to match, which loses nothing where a signal is sampled that much faster than it moves.
 */
final class SignalBuffer {
    /** A wrap is recognised from so many of the newest readings at the most, which bounds the cost of each jump. */
    private static final int WRAP_READINGS = 2048;

    /** A wrap among the very first readings cannot be judged at once, so they are looked at again when there are so many. */
    private static final int FIRST_READINGS = 32;

    private final boolean held;
    private final Sensor sensor;
    private double[] times = new double[16];
    private double[] values = new double[16];
    private int size;

    private double newest = Double.NEGATIVE_INFINITY;

    /** The span at which the signal wraps, or 0, and its newest reading, unwrapped. */
    private double turn;

    private double last;

    /** Readings that make one stored reading, and how many are in the last stored one so far. */
    private int block = 1;

    private int inBlock;

    /** @param held whether the signal keeps its value between readings, so that an average begins with its first */
    SignalBuffer(boolean held, boolean input) {
        this.held = held;
        sensor = new Sensor(input);
    }

    SignalBuffer(boolean held, boolean input, StoredChannel stored) {
        this(held, input);
        size = stored.times().length;
        times = Arrays.copyOf(stored.times(), size + 16);
        values = Arrays.copyOf(stored.values(), size + 16);
        newest = stored.newest();
        turn = stored.turn();
        last = stored.last();
        block = stored.block();
        inBlock = stored.inBlock();
        if (stored.sensor() != null) {
            sensor.resume(stored.sensor());
        }
        for (int i = 0; i < size && stored.sensor() == null; i++) {
            sensor.take(times[i], values[i]);
        }
    }

    StoredChannel stored() {
        return new StoredChannel(
                Arrays.copyOf(times, size),
                Arrays.copyOf(values, size),
                newest,
                block,
                inBlock,
                sensor.stored(),
                turn,
                last);
    }

    Sensor sensor() {
        return sensor;
    }

    /** A new reading of a signal that may wrap, moved by whole turns so that it continues those before. */
    double unwrap(double time, double reading) {
        if (time <= newest) {
            return reading;
        }
        if (turn == 0
                && size > 1
                && (Wrapping.mayWrap(values[size - 2], reading)
                        || sensor.cadence().readings() == FIRST_READINGS)) {
            lookForWraps(time, reading);
        }
        last = turn == 0 ? reading : Wrapping.continuing(reading, last, older(2), older(3), turn);
        return last;
    }

    private double older(int places) {
        return size < places ? last : values[size - places];
    }

    /**
     * A wrap shows at the second reading beyond it, so others have been told the first as a spike. The readings held are
     * unwrapped to suit the one before that.
     */
    private void lookForWraps(double time, double reading) {
        int first = Math.max(0, size - WRAP_READINGS);
        Series recent =
                new Series(Arrays.copyOfRange(times, first, size + 1), Arrays.copyOfRange(values, first, size + 1));
        recent.times()[size - first] = time;
        recent.values()[size - first] = reading;
        turn = Wrapping.turnOf(recent);
        if (turn > 0) {
            double told = values[size - 2];
            Wrapping.unwrap(values, 0, size, turn);
            double shift = told - values[size - 2];
            Arrays.setAll(values, i -> values[i] + shift);
            last = values[size - 1];
        }
    }

    /** Stores a reading, unless there is one at that time already. */
    boolean add(double time, double value) {
        if (time <= newest) {
            return false;
        }
        if (inBlock < block && size > 2 && time - newest <= times[size - 2] - times[size - 3]) {
            inBlock++;
            times[size - 1] += held ? 0 : (time - times[size - 1]) / inBlock;
            values[size - 1] += (value - values[size - 1]) / inBlock;
        } else {
            makeRoom();
            times[size] = time;
            values[size++] = value;
            inBlock = 1;
        }
        newest = time;
        return true;
    }

    /** Takes back the readings from one time to another inclusive, which are among the newest. */
    void discard(double from, double to) {
        int end = size;
        while (end > 0 && times[end - 1] > to) {
            end--;
        }
        int first = end;
        while (first > 0 && times[first - 1] >= from) {
            first--;
        }
        inBlock = first < end && end == size ? block : inBlock;
        System.arraycopy(times, end, times, first, size - end);
        System.arraycopy(values, end, values, first, size - end);
        size -= end - first;
    }

    void keepNewest(int readings) {
        if (size > readings) {
            forgetBefore(times[size - readings]);
        }
    }

    private void makeRoom() {
        if (size >= Limits.SAMPLES_HELD) {
            halve();
        } else if (size == times.length) {
            resize(Math.min(size + size / 2, Limits.SAMPLES_HELD));
        }
    }

    private void halve() {
        double outage = SLOW * Statistics.quantile(Statistics.steps(Arrays.copyOf(times, size)), 0.9);
        int kept = 0;
        for (int i = 0; i < size; kept++) {
            int last = i + 1 < size && times[i + 1] - times[i] <= outage ? i + 1 : i;
            times[kept] = held ? times[i] : (times[i] + times[last]) / 2;
            values[kept] = (values[i] + values[last]) / 2;
            i = last + 1;
        }
        size = kept;
        block = Math.min(2 * block, 1 << 30);
    }

    /** Lets go of readings before a time, but for the few that an input's value at that time rests on. */
    void forgetBefore(double time) {
        int found = Arrays.binarySearch(times, 0, size, time);
        int first = Math.max(0, (found >= 0 ? found : -found - 1) - InputCurve.REACH);
        size -= first;
        System.arraycopy(times, first, times, 0, size);
        System.arraycopy(values, first, values, 0, size);
        if (size < times.length / 2 - 16) {
            resize(size + size / 4 + 16);
        }
        // So much room is left only when the plant has become far faster than when the block was chosen.
        if (block > 1 && size < Limits.SAMPLES_HELD / 64) {
            block /= 2;
        }
    }

    private void resize(int capacity) {
        times = Arrays.copyOf(times, capacity);
        values = Arrays.copyOf(values, capacity);
    }

    /** The readings, without a block that is still being filled. */
    Series series() {
        int whole = inBlock < block && size > 0 ? size - 1 : size;
        return new Series(Arrays.copyOf(times, whole), Arrays.copyOf(values, whole), turn, Compression.NONE);
    }
}
