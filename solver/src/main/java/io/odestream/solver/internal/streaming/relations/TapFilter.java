package io.odestream.solver.internal.streaming.relations;

/**
 * Follows a tap from row to row, together with its doubt: how far its value may be off for want of readings. Blanks,
 * slow sensors and outages all come down to that.
 */
final class TapFilter {
    private final Tap tap;
    private final Habit habit;
    private final double gain;
    private double value;
    private double doubt;
    private boolean lost = true;

    TapFilter(Tap tap, Habit habit) {
        this.tap = tap;
        this.habit = habit;
        gain = 1.0 / tap.memory();
        value = habit.mean();
    }

    void step(RowHistory history, int row) {
        double[] values = history.values(tap.signal());
        int source = row - tap.delay();
        int age = history.age(tap.signal(), source);
        double reading = values[Math.max(source, 0)];
        double stale = 0;
        if (age > habit.usualAge()) {
            // A later reading shows how far the signal may have gone; without one it may have jumped.
            boolean readSince = history.age(tap.signal(), row) < Math.min(tap.delay(), row + 1);
            stale = Math.max(
                    habit.staleness(age),
                    readSince ? Math.abs(history.readingAfter(tap.signal(), source) - reading) : habit.largestStep());
        }
        if (lost) {
            // What the filter would hold after an outage is unknown.
            doubt = tap.memory() == 1 ? stale : Math.max(stale, habit.spread() + Math.abs(reading - value));
            value = reading;
        } else {
            doubt += (stale - doubt) * gain;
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
}
