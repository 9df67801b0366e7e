package io.odestream.solver.internal.preparation.signals;

import io.odestream.solver.data.InputShape;

/** An input at any time, from its readings and its shape. Before the first reading and after the last it is held. */
public record InputCurve(Series readings, InputShape shape) {

    /** Readings on each side that a smooth input rests on. Degree 7 is far closer than a cubic spline near Nyquist. */
    public static final int REACH = 4;

    /** A polynomial through readings whose spacing varies more than this swings, so fewer are used. */
    private static final double UNEVEN = 2.5;

    public double at(double time) {
        return within(readings.firstFrom(Math.nextUp(time)) - 1, time);
    }

    /** The value at a time between reading {@code before} (-1 for none) and the next. */
    public double within(int before, double time) {
        double[] times = readings.times();
        double[] values = readings.values();
        if (before < 0 || before == times.length - 1 || shape == InputShape.HOLD) {
            return values[Math.max(before, 0)];
        }
        int reach = shape == InputShape.SMOOTH ? evenReach(before) : 1;
        int first = Math.max(0, Math.min(before + 1 - reach, times.length - 2 * reach));
        double sum = 0;
        for (int i = first; i < first + 2 * reach; i++) {
            double above = values[i];
            double below = 1;
            double unit = 1 / (times[before + 1] - times[before]);
            for (int j = first; j < first + 2 * reach; j++) {
                if (j != i) {
                    above *= (time - times[j]) * unit;
                    below *= (times[i] - times[j]) * unit;
                }
            }
            sum += above / below;
        }
        return sum;
    }

    /** The input with its readings within a span. The last one before the span is moved to its start. */
    InputCurve confinedTo(double from, double to) {
        int first = Math.max(0, readings.firstFrom(Math.nextUp(from)) - 1);
        Series part = readings.slice(first, readings.firstFrom(Math.nextUp(to)));
        if (part.size() > 0) {
            part.times()[0] = Math.max(part.times()[0], from);
        }
        return new InputCurve(part, shape);
    }

    private int evenReach(int before) {
        double[] times = readings.times();
        double gap = times[before + 1] - times[before];
        int room = Math.min(
                REACH, Math.min(times.length / 2, Math.max(2, Math.min(before + 1, times.length - 1 - before))));
        for (int reach = 2; reach <= room; reach++) {
            int first = Math.max(0, Math.min(before + 1 - reach, times.length - 2 * reach));
            for (int i = first; i < first + 2 * reach - 1; i++) {
                if (UNEVEN * (times[i + 1] - times[i]) < gap) {
                    return reach - 1;
                }
            }
        }
        return room;
    }
}
