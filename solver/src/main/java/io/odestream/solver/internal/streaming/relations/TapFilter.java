package io.odestream.solver.internal.streaming.relations;

/**
 * Follows a tap from row to row, together with its doubt: how far its value may be off for want of readings. Blanks,
 * slow sensors and outages all come down to that.
 */
final class TapFilter {
    /** A doubt of this share of the signal's spread is far below the least noise that a relation may assume. */
    private static final double FADED = 1e-7;

    private final int signal;
    private final int delay;
    private final Habit habit;
    private final double gain;
    private double value;
    private double doubt;
    private boolean lost = true;

    TapFilter(Tap tap, Habit habit) {
        signal = tap.signal();
        delay = tap.delay();
        this.habit = habit;
        gain = 1.0 / tap.memory();
        value = habit.mean();
    }

    void step(RowHistory history, int row) {
        int source = row - delay;
        if (lost || doubt != 0 || history.ages(signal)[source] != 0) {
            stepInDoubt(history, row);
        } else {
            value += (history.values(signal)[source] - value) * gain;
        }
    }

    private void stepInDoubt(RowHistory history, int row) {
        double[] values = history.values(signal);
        int source = row - delay;
        int age = history.age(signal, source);
        double reading = values[Math.max(source, 0)];
        double stale = 0;
        if (age > habit.usualAge()) {
            // A later reading shows how far the signal may have gone; without one it may have jumped.
            boolean readSince = history.age(signal, row) < Math.min(delay, row + 1);
            stale = Math.max(
                    habit.staleness(age),
                    readSince ? Math.abs(history.readingAfter(signal, source) - reading) : habit.largestStep());
        }
        if (lost) {
            // What the filter would hold after an outage is unknown.
            doubt = gain == 1 ? stale : Math.max(stale, habit.spread() + Math.abs(reading - value));
            value = reading;
        } else {
            doubt += (stale - doubt) * gain;
            // A fading doubt would end as a subnormal number, on which arithmetic is very slow.
            doubt = doubt < FADED * habit.spread() ? 0 : doubt;
            value += (reading - value) * gain;
        }
        lost = source < 0 || habit.isLost(age);
    }

    double value() {
        return value;
    }

    double doubt() {
        return doubt;
    }

    /** The values alone, less the signal's mean, in some rows that are in order. */
    static double[] column(Tap tap, Habit habit, RowHistory history, int[] rows) {
        double[] values = history.values(tap.signal());
        double[] column = new double[rows.length];
        double mean = habit.mean();
        if (tap.memory() == 1) {
            for (int place = 0; place < rows.length; place++) {
                column[place] = values[Math.max(rows[place] - tap.delay(), 0)] - mean;
            }
            return column;
        }
        byte[] ages = history.ages(tap.signal());
        double gain = 1.0 / tap.memory();
        double value = 0;
        boolean lost = true;
        for (int row = 0, place = 0; place < rows.length; row++) {
            int source = row - tap.delay();
            double reading = values[Math.max(source, 0)] - mean;
            value = lost ? reading : (1 - gain) * value + gain * reading;
            lost = source < 0 || habit.isLost(ages[source]);
            if (row == rows[place]) {
                column[place++] = value;
            }
        }
        return column;
    }
}
