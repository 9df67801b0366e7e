package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.waveforms.Instants;
import io.odestream.solver.internal.preparation.waveforms.TimeGrid;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * The readings of one state that a response is fitted to, and the signals that may drive it.
 *
 * @param weights of the readings. A run of equal ones weighs as one, as it does in a horizon problem
 * @param count the readings, each by its weight
 * @param signals for each variable of the {@link Features}
 * @param given the readings that there were before any were left out
 */
record Observations(
        TimeGrid grid,
        Instants instants,
        double[] values,
        double[] weights,
        double count,
        List<InputCurve> signals,
        int given) {
    /** More cells or readings would slow a search and add nothing that a few terms could use. */
    private static final int MOST_ROWS = 16_384;

    /** Readings are thinned to fit, but not below so many in a period; the oldest are left out instead. */
    private static final double PER_PERIOD = 200;

    private static final int LONGEST_RUN = 64;

    /** The length of a cell, for a state that has some period; 0 if it has none. */
    static double step(Inquiry inquiry, double period) {
        double spacing = inquiry.spacing();
        double samples =
                inquiry.stretches().stream().mapToDouble(Stretch::length).sum() / spacing;
        return spacing
                * Math.max(1, Math.min(Math.ceil(samples / MOST_ROWS), Math.floor(period / spacing / PER_PERIOD)));
    }

    static Observations of(Inquiry inquiry, String state, List<String> drivers, double step) {
        List<Stretch> stretches = inquiry.stretches();
        Series readings = inquiry.signal(state).readings();
        Deque<Stretch> newest = new ArrayDeque<>();
        double left = MOST_ROWS * step;
        for (int s = stretches.size() - 1; s >= 0 && left > step; s--) {
            Stretch whole = stretches.get(s);
            double start = whole.start()
                    + step
                            * Math.max(
                                    0,
                                    Math.ceil((Math.max(whole.end() - left, inquiry.from()) - whole.start()) / step));
            if (start < whole.end()) {
                newest.addFirst(new Stretch(start, whole.end()));
            }
            left -= whole.length() + step;
        }
        Series thinned = readings.thinned(step > 1.5 * inquiry.profile(state).spacing() ? step : 0);
        return within(
                TimeGrid.over(List.copyOf(newest), step),
                thinned,
                drivers.stream().map(inquiry::signal).toList(),
                readings.size(),
                0);
    }

    private static Observations within(
            TimeGrid grid, Series state, List<InputCurve> signals, int given, double unseen) {
        BitSet inside = new BitSet();
        for (Stretch stretch : grid.stretches()) {
            int end = state.firstFrom(Math.nextUp(stretch.end()));
            inside.set(Math.min(state.firstFrom(stretch.start() + unseen), end), end);
        }
        Series kept = state.where(inside::get);
        double[] values = kept.values();
        double[] weights = new double[values.length];
        for (int first = 0, end = 1; first < values.length; end++) {
            if (end == values.length || values[end] != values[first]) {
                Arrays.fill(weights, first, end, 1.0 / Math.min(end - first, LONGEST_RUN));
                first = end;
            }
        }
        return new Observations(
                grid,
                Instants.in(grid, kept.times()),
                values,
                weights,
                Arrays.stream(weights).sum(),
                signals,
                given);
    }

    /** Without the first readings of each stretch: what reached the state then entered the plant before it began. */
    public Observations after(double deadTime) {
        return deadTime == 0 ? this : within(grid, new Series(instants.times(), values), signals, given, deadTime);
    }

    /** Every so many of the readings. */
    Observations thinned(int stride) {
        return within(grid, new Series(instants.times(), values).where(row -> row % stride == 0), signals, given, 0);
    }

    /** The same, where the readings from a time on settle only what the earlier ones leave open. */
    Observations heedingOnlyBefore(double time) {
        double[] lighter = weights.clone();
        Arrays.setAll(lighter, row -> (instants.times()[row] < time ? 1 : 1e-8) * weights[row]);
        return new Observations(
                grid, instants, values, lighter, Arrays.stream(lighter).sum(), signals, given);
    }

    public int rows() {
        return values.length;
    }

    /** The time that the stretches cover. */
    public double span() {
        return grid.step() * grid.cells();
    }

    double longestStretch() {
        return grid.stretches().stream().mapToDouble(Stretch::length).max().orElseThrow();
    }
}
