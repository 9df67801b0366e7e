package io.odestream.solver.internal.results.reporting;

import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Trace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Thins a signal's readings around an alert, together with what was expected of them. */
public final class ExcerptAssembly {
    /** The signals of an alert that are shown, and as many of their drivers. */
    public static final int SIGNALS = 4;

    private static final int POINTS = 600;

    /** Of each span of time the highest and the lowest reading stay, and the highest and the lowest residual. */
    private static final int SPANS = POINTS / 4;

    private ExcerptAssembly() {}

    /** A signal of which nothing is expected. */
    public static Excerpt of(String signal, boolean input, Series readings) {
        return new Excerpt(
                signal,
                input,
                curve(readings.times(), readings.values(), kept(readings, readings.values())),
                Trace.Curve.EMPTY);
    }

    /**
     * A signal with its expected values. A few readings that have none are left out, so that both curves have the same times.
     *
     * @param expected for each reading; NaN where there is none
     */
    public static Excerpt of(String signal, Series readings, double[] expected) {
        Series known = Series.of(readings.times(), expected);
        boolean mostly = 2 * known.size() >= readings.size();
        Series shown = mostly ? readings.where(i -> Series.isReading(expected[i])) : readings;
        double[] values = mostly ? known.values() : expected;
        double[] residuals = new double[shown.size()];
        Arrays.setAll(
                residuals, i -> shown.values()[i] - (Series.isReading(values[i]) ? values[i] : shown.values()[i]));
        int[] kept = kept(shown, residuals);
        return new Excerpt(
                signal, false, curve(shown.times(), shown.values(), kept), curve(shown.times(), values, kept));
    }

    private static int[] kept(Series readings, double[] residuals) {
        int size = readings.size();
        if (size <= POINTS) {
            return IntStream.range(0, size).toArray();
        }
        // A gap counts for no more than a span, or an outage would take most of them.
        double longest = (readings.times()[size - 1] - readings.times()[0]) / SPANS;
        double[] steps = Statistics.steps(readings.times());
        double[] elapsed = new double[size];
        for (int i = 1; i < size; i++) {
            elapsed[i] = elapsed[i - 1] + Math.min(steps[i - 1], longest);
        }
        BitSet kept = new BitSet();
        for (int span = 1, from = 0; span <= SPANS; span++) {
            int to = from;
            while (to < size && (span == SPANS || elapsed[to] < span * elapsed[size - 1] / SPANS)) {
                to++;
            }
            for (double[] values : List.of(readings.values(), residuals)) {
                Comparator<Integer> byValue = Comparator.comparingDouble(i -> values[i]);
                IntStream.range(from, to).boxed().min(byValue).ifPresent(kept::set);
                IntStream.range(from, to).boxed().max(byValue).ifPresent(kept::set);
            }
            from = to;
        }
        return kept.stream().toArray();
    }

    private static Trace.Curve curve(double[] times, double[] values, int[] kept) {
        Series finite = Series.of(
                Arrays.stream(kept).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
        return new Trace.Curve(finite.times(), finite.values());
    }
}
