package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.results.realisation.Port;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The times at which the integrators stop: the rows, and between them wherever a delayed signal steps or bends.
 *
 * @param times strictly increasing
 * @param exact false if there were too many steps to stop at
 */
record Knots(double[] times, boolean exact) {
    /** A past state is read from a cubic through the ends of so many equal pieces, in which no input steps. */
    static final int PIECES_OF_A_SPAN = 3;

    /** A delayed state changes on the scale of its dead time, so that is cut into at least so many spans. */
    private static final int SPANS_OF_A_DELAY = 8;

    /** Bounds the work when a dead time is tiny beside the recording. */
    private static final int MOST_SPANS = 20_000;

    /**
     * @param tolerance how near a time must be to a knot to count as that knot
     * @param mostSteps the number of steps between rows beyond which none is stopped at
     */
    static Knots of(
            double[] rows, int firstRow, List<Port> ports, List<InputCurve> inputs, double tolerance, int mostSteps) {
        double[] distinct = Arrays.stream(rows).skip(firstRow).distinct().toArray();
        double[] split = merged(
                distinct,
                ports.stream()
                        .filter(port -> port.ofInput() && port.delay() > 0)
                        .flatMapToDouble(
                                port -> changes(inputs.get(port.index())).map(time -> time + port.delay())),
                tolerance);
        boolean exact = split.length - distinct.length <= mostSteps;
        double[] times = exact ? split : distinct;
        double[] delays = ports.stream()
                .filter(port -> !port.ofInput())
                .mapToDouble(Port::delay)
                .sorted()
                .toArray();
        if (delays.length == 0) {
            return new Knots(times, exact);
        }
        DoubleStream echoes =
                Arrays.stream(delays).flatMap(delay -> Arrays.stream(times).map(time -> time + delay));
        double longest = Math.max(delays[0] / SPANS_OF_A_DELAY, (times[times.length - 1] - times[0]) / MOST_SPANS);
        return new Knots(inSpans(merged(times, echoes, tolerance), longest), exact);
    }

    private static DoubleStream changes(InputCurve input) {
        double[] values = input.readings().values();
        return IntStream.range(0, values.length)
                .filter(i -> input.shape() != InputShape.HOLD || (i > 0 && values[i] != values[i - 1]))
                .mapToDouble(i -> input.readings().times()[i]);
    }

    private static double[] merged(double[] knots, DoubleStream more, double tolerance) {
        double[] extra = more.sorted().toArray();
        DoubleStream.Builder all = DoubleStream.builder();
        double last = Double.POSITIVE_INFINITY;
        int next = 0;
        for (double knot : knots) {
            for (; next < extra.length && extra[next] < knot - tolerance; next++) {
                if (extra[next] > last + tolerance) {
                    last = extra[next];
                    all.add(last);
                }
            }
            last = knot;
            all.add(knot);
        }
        return all.build().toArray();
    }

    private static double[] inSpans(double[] knots, double longest) {
        DoubleStream.Builder all = DoubleStream.builder().add(knots[0]);
        for (int k = 1; k < knots.length; k++) {
            double length = knots[k] - knots[k - 1];
            int pieces = PIECES_OF_A_SPAN * (int) Math.ceil(length / longest);
            for (int piece = 1; piece < pieces; piece++) {
                all.add(knots[k - 1] + length * piece / pieces);
            }
            all.add(knots[k]);
        }
        return all.build().toArray();
    }
}
