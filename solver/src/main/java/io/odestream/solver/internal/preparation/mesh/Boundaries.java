package io.odestream.solver.internal.preparation.mesh;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.stream.DoubleStream;

/** Where the elements of a stretch end: at the steps of held inputs, and evenly in between. */
final class Boundaries {
    /** A change of an input counts as a step when it is this many times the input's usual change. */
    private static final double STEP = 8;

    /** Steps closer than this share of an element get no element of their own; projection averages them. */
    private static final double SHORTEST = 0.1;

    /** A span this share of an element too long is spread over its elements, rather than given one more. */
    private static final double OVERLONG = 0.25;

    /** An end moves by at most this share of an element. It is under a half, so that two ends cannot meet. */
    private static final double FURTHEST_SNAP = 0.45;

    private Boundaries() {}

    /** The stretch's start, then the end of each element. */
    static double[] of(Run run, Stretch stretch, double length) {
        DoubleStream.Builder ends = DoubleStream.builder().add(stretch.start());
        double from = stretch.start();
        for (double step : steps(run, stretch, length)) {
            if (Math.min(step - from, stretch.end() - step) >= SHORTEST * length) {
                divide(run, from, step, length, ends);
                from = step;
            }
        }
        divide(run, from, stretch.end(), length, ends);
        return ends.build().toArray();
    }

    private static double[] steps(Run run, Stretch stretch, double length) {
        DoubleStream.Builder steps = DoubleStream.builder();
        for (InputCurve input : run.inputs()) {
            Series all = input.readings();
            Series part = all.slice(Math.max(all.firstFrom(stretch.start()) - 1, 0), all.firstFrom(stretch.end()));
            double[] changes = Statistics.steps(part.values());
            boolean sparse = part.size() <= stretch.length() / length;
            double least = sparse ? 0 : STEP * Statistics.median(changes);
            for (int i = 0; i < changes.length && input.shape() == InputShape.HOLD; i++) {
                if (changes[i] > least) {
                    steps.add(part.times()[i + 1]);
                }
            }
        }
        return steps.build().sorted().toArray();
    }

    private static void divide(Run run, double from, double to, double length, DoubleStream.Builder ends) {
        int count = Math.max(1, (int) Math.ceil((to - from) / length - OVERLONG));
        double even = (to - from) / count;
        for (int e = 1; e < count; e++) {
            ends.add(snapped(run, from + e * even, FURTHEST_SNAP * even));
        }
        ends.add(to);
    }

    /** An input has a kink or a step at each reading, so an element ends best at one. */
    private static double snapped(Run run, double time, double reach) {
        if (run.inputs().isEmpty()) {
            return time;
        }
        Series readings = run.inputs().get(0).readings();
        int after = Math.min(readings.firstFrom(time), readings.size() - 1);
        double later = readings.times()[after];
        double earlier = readings.times()[Math.max(after - 1, 0)];
        double nearest = Math.abs(later - time) < Math.abs(earlier - time) ? later : earlier;
        return Math.abs(nearest - time) < reach ? nearest : time;
    }
}
