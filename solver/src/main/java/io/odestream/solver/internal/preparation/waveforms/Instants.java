package io.odestream.solver.internal.preparation.waveforms;

import io.odestream.solver.internal.preparation.signals.Series;
import java.util.Arrays;

/**
 * Times within the stretches of a {@link TimeGrid}, in order.
 *
 * @param firstRows the first of them in each stretch, and last the number of all
 */
public record Instants(double[] times, int[] firstRows) {

    /** Of times that all lie in the grid's stretches. */
    public static Instants in(TimeGrid grid, double[] times) {
        Series series = new Series(times, times);
        int[] first = new int[grid.stretches().size() + 1];
        Arrays.setAll(
                first,
                s -> s < first.length - 1
                        ? series.firstFrom(grid.stretches().get(s).start())
                        : times.length);
        return new Instants(times, first);
    }

    public int stretches() {
        return firstRows.length - 1;
    }
}
