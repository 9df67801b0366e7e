package io.odestream.app.internal.stores;

import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins an incident's later excerpts to its earlier ones, within a fixed size. */
final class ExcerptJoin {
    /** With two curves of twice the points each, an incident's excerpts stay under 320 KB. */
    private static final int MOST_SIGNALS = 8;

    private static final int MOST_POINTS = 600;

    private ExcerptJoin() {}

    /** Each later curve, led up to by what the earlier one has from before it. */
    static List<Excerpt> joined(List<Excerpt> earlier, List<Excerpt> later) {
        Map<String, Excerpt> all = new LinkedHashMap<>();
        later.forEach(excerpt -> all.put(excerpt.signal(), excerpt));
        for (Excerpt old : earlier) {
            all.merge(old.signal(), old, (next, unused) -> joined(old, next));
        }
        return all.values().stream()
                .sorted(Comparator.comparing(Excerpt::input))
                .limit(MOST_SIGNALS)
                .toList();
    }

    private static Excerpt joined(Excerpt earlier, Excerpt later) {
        double[] times = earlier.measured().times();
        int before = countBefore(times, startOf(later.measured()));
        int stride = Math.max(1, (before + MOST_POINTS - 1) / MOST_POINTS);
        // Expected values are kept at the times of the measured ones that are, so that each has its residual.
        DoublePredicate kept =
                time -> time < startOf(later.measured()) && Arrays.binarySearch(times, time) % stride == 0;
        return new Excerpt(
                later.signal(),
                earlier.input() && later.input(),
                joined(earlier.measured(), kept, later.measured()),
                joined(earlier.expected(), kept, later.expected()));
    }

    private static Trace.Curve joined(Trace.Curve earlier, DoublePredicate kept, Trace.Curve later) {
        int[] places = IntStream.range(0, earlier.times().length)
                .filter(at -> kept.test(earlier.times()[at]))
                .toArray();
        return new Trace.Curve(
                joined(earlier.times(), places, later.times()), joined(earlier.values(), places, later.values()));
    }

    private static double[] joined(double[] earlier, int[] places, double[] later) {
        return DoubleStream.concat(Arrays.stream(places).mapToDouble(at -> earlier[at]), Arrays.stream(later))
                .toArray();
    }

    private static double startOf(Trace.Curve curve) {
        return curve.times().length == 0 ? Double.POSITIVE_INFINITY : curve.times()[0];
    }

    private static int countBefore(double[] times, double end) {
        return (int) Arrays.stream(times).filter(time -> time < end).count();
    }
}
