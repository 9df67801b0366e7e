package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.realisation.Port;
import io.odestream.solver.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The inputs, now and delayed, over one interval between two {@link Knots} at a time. None steps or bends inside an
 * interval, so the integrators never cross a step. Within it, time is the fraction τ from 0 to 1.
 */
final class Drive {
    /** A delayed time within this share of the rows' spacing of a reading is at it: 3 × 0.08 is not quite 0.24. */
    private static final double SAME_TIME = 1e-6;

    /** On a clock with a far origin, times and their differences are uncertain by a few units of the last place. */
    private static final int LAST_PLACES = 4;

    /** Stopping at so many steps between rows costs little even with many runs. */
    private static final int FEW_STEPS = 2000;

    private final double origin;

    /** Counted from the first row, as epoch seconds would leave too few digits for times within an interval. */
    private final double[] rows;

    private final int firstRow;
    private final List<InputCurve> inputs;
    private final List<Port> ports;
    private final double tolerance;
    private final Knots knots;
    private final int[] latestReading;
    private final double[] held;
    private double from;
    private double length;

    static Drive of(Model model, Recording recording, List<Port> ports, int firstRow) {
        double origin = recording.times()[0];
        double[] rows =
                Arrays.stream(recording.times()).map(time -> time - origin).toArray();
        List<InputCurve> inputs = new ArrayList<>();
        for (String name : model.inputs()) {
            Series readings = Series.of(rows, recording.column(name));
            if (readings.size() == 0) {
                throw new BadInputException("the input \"" + name + "\" is blank in every row; the model needs it");
            }
            inputs.add(new InputCurve(readings, model.inputShape()));
        }
        return new Drive(origin, rows, firstRow, inputs, ports, Integer.MAX_VALUE);
    }

    private Drive(
            double origin, double[] rows, int firstRow, List<InputCurve> inputs, List<Port> ports, int mostSteps) {
        this.origin = origin;
        this.rows = rows;
        this.firstRow = firstRow;
        this.inputs = inputs;
        this.ports = ports;
        tolerance = Math.max(
                SAME_TIME * Statistics.median(Statistics.steps(rows)),
                LAST_PLACES * Math.ulp(Math.abs(origin) + rows[rows.length - 1]));
        knots = Knots.of(rows, firstRow, ports, inputs, tolerance, mostSteps);
        latestReading = new int[ports.size()];
        held = new double[ports.size()];
    }

    /**
     * A drive for the differences between runs, which need few digits. If delayed inputs step between very many rows, it
     * gives their mean over each interval and does not stop at the steps.
     */
    Drive rough(List<Port> others) {
        return new Drive(origin, rows, firstRow, inputs, others, FEW_STEPS);
    }

    int rows() {
        return rows.length;
    }

    Knots knots() {
        return knots;
    }

    int knotOf(int row) {
        return Arrays.binarySearch(knots.times(), rows[row]);
    }

    /** Moves to the interval that begins at a knot. */
    void enter(int knot) {
        from = knots.times()[knot];
        length = knots.times()[knot + 1] - from;
        lookUp(from + length / 2);
    }

    /** Moves to the instant of a knot, at which a held input has its new value. */
    void stopAt(int knot) {
        from = knots.times()[knot];
        length = 0;
        lookUp(from + tolerance);
    }

    private void lookUp(double time) {
        for (int t = 0; t < held.length; t++) {
            Port port = ports.get(t);
            if (port.ofInput()) {
                Series readings = inputs.get(port.index()).readings();
                latestReading[t] = latest(readings, time - port.delay(), latestReading[t]);
                held[t] = knots.exact() || length == 0
                        ? readings.values()[Math.max(latestReading[t], 0)]
                        : heldMean(readings, from - port.delay(), latestReading[t]);
            }
        }
    }

    /** The last reading at or before a time, or -1. It is sought from a guess, as runs move on a little at a time. */
    private static int latest(Series readings, double time, int guess) {
        int reading = guess;
        while (reading >= 0 && readings.times()[reading] > time) {
            reading--;
        }
        while (reading + 1 < readings.size() && readings.times()[reading + 1] <= time) {
            reading++;
        }
        return reading;
    }

    private double heldMean(Series readings, double start, int near) {
        int first = Math.max(latest(readings, start, near), 0);
        double mean = readings.values()[first];
        for (int i = first + 1; i < readings.size() && readings.times()[i] < start + length; i++) {
            mean += (readings.values()[i] - readings.values()[i - 1]) * (start + length - readings.times()[i]) / length;
        }
        return mean;
    }

    double length() {
        return length;
    }

    /** The value of a port of an input. */
    double input(int port, double tau) {
        return inputs.get(0).shape() == InputShape.HOLD
                ? held[port]
                : inputs.get(ports.get(port).index())
                        .within(
                                latestReading[port],
                                elapsed(tau) - ports.get(port).delay());
    }

    /** The time since the first row. */
    double elapsed(double tau) {
        return from + tau * length;
    }

    /** The time on the recording's own clock. */
    double time(double tau) {
        return origin + from + tau * length;
    }
}
