package io.odestream.solver.internal.preparation.waveforms;

import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.List;

/**
 * Cells of one length over some stretches of time.
 *
 * @param firstCells the number of each stretch's first cell, and last the number of all cells
 */
public record TimeGrid(double step, List<Stretch> stretches, int[] firstCells) {
    /** Times within this share of a cell are the same time, so that a dead time of whole samples lands on a sample. */
    static final double TOLERANCE = 1e-6;

    public static TimeGrid over(List<Stretch> stretches, double step) {
        int[] first = new int[stretches.size() + 1];
        for (int s = 0; s < stretches.size(); s++) {
            first[s + 1] = first[s] + 1 + (int) (stretches.get(s).length() / step + TOLERANCE);
        }
        return new TimeGrid(step, stretches, first);
    }

    /** The usual time between some readings. Where they are regular it has all its digits, so cells stay on them. */
    public static double usualStep(double[] times) {
        double[] steps = Statistics.steps(times);
        double median = Statistics.median(steps);
        return Statistics.mean(Arrays.stream(steps)
                .filter(step -> Math.abs(step - median) <= median / 2)
                .toArray());
    }

    public int cells() {
        return firstCells[stretches.size()];
    }
}
