package io.odestream.solver.internal.preparation.waveforms;

import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Outages;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Smoother;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import org.hipparchus.util.MathArrays;

/** An input without its sensor's noise: as levels if it moves in steps, and otherwise as a smooth curve. */
public final class Denoising {
    /** A step must gain this many times the log of the readings in χ², which noise alone does not (Yao, 1988). */
    private static final double STEP_PRICE = 3;

    /** A step that has not shown after so many readings is too small to matter, which keeps the work linear. */
    private static final int LONGEST_DOUBT = 1000;

    /** What a level and a smoother's window each spend, in degrees of freedom: a place and a height; a cubic's share. */
    private static final double PER_LEVEL = 2;

    private static final double PER_WINDOW = 3;

    /** Jitter that makes more than this share of an input's variance is how the input moves. */
    private static final double SLIGHT = 0.5;

    private Denoising() {}

    /** The standard deviation of an input's noise, if that is all that changes from most readings to the next; otherwise 0. */
    public static double noise(Series readings) {
        double noise = new Roughness(readings, Outages.longestGap(readings)).noise(0);
        return noise > 0
                        && Statistics.median(Statistics.steps(readings.values())) < 2 * noise
                        && noise * noise < SLIGHT * Statistics.variance(readings.values())
                ? noise
                : 0;
    }

    /**
     * How an input's noise is taken out.
     *
     * @param neighbours of the smoother; 0 for levels
     */
    public record Recipe(double noise, int neighbours) {

        /** Levels or a curve, whichever predicts the readings better by Akaike's final prediction error. */
        public static Recipe of(Series readings) {
            double noise = Denoising.noise(readings);
            double[] levels = levels(readings.values(), noise);
            long steps = Arrays.stream(Statistics.steps(levels))
                    .filter(step -> step > 0)
                    .count();
            double[] errors = MathArrays.ebeSubtract(readings.values(), levels);
            double stepped = Statistics.variance(errors) * (1 + 2 * PER_LEVEL * steps / levels.length);
            int neighbours = Smoother.bestNeighbours(readings);
            double[] curve = smoothed(readings, neighbours);
            double smooth = Statistics.variance(MathArrays.ebeSubtract(readings.values(), curve))
                    * (1 + 2 * PER_WINDOW / neighbours);
            return new Recipe(noise, stepped < smooth ? 0 : neighbours);
        }

        public InputCurve apply(InputCurve input) {
            Series readings = input.readings();
            return readings.size() == 0
                    ? input
                    : new InputCurve(
                            new Series(
                                    readings.times(),
                                    neighbours == 0
                                            ? levels(readings.values(), noise)
                                            : smoothed(readings, neighbours)),
                            input.shape());
        }
    }

    private static double[] smoothed(Series readings, int neighbours) {
        return Arrays.stream(readings.times())
                .map(new Smoother(readings, neighbours)::value)
                .toArray();
    }

    /** The means between the steps that pay their price, found by dynamic programming with pruning (Killick et al., 2012). */
    private static double[] levels(double[] values, double noise) {
        int count = values.length;
        double[] sums = new double[count + 1];
        for (int i = 0; i < count; i++) {
            sums[i + 1] = sums[i] + (values[i] - values[0]) / noise;
        }
        double price = STEP_PRICE * Math.log(count + 1.0);
        double[] least = new double[count + 1];
        int[] begin = new int[count + 1];
        int[] open = new int[count + 1];
        double[] costs = new double[count + 1];
        for (int end = 1, size = 1; end <= count; end++) {
            least[end] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < size; i++) {
                double sum = sums[end] - sums[open[i]];
                costs[i] = least[open[i]] - sum * sum / (end - open[i]);
                if (costs[i] + price < least[end]) {
                    least[end] = costs[i] + price;
                    begin[end] = open[i];
                }
            }
            int kept = 0;
            for (int i = 0; i < size; i++) {
                open[kept] = open[i];
                kept += costs[i] <= least[end] && (i == 0 || end - open[i] < LONGEST_DOUBT) ? 1 : 0;
            }
            open[kept] = end;
            size = kept + 1;
        }
        double[] levels = new double[count];
        for (int end = count; end > 0; end = begin[end]) {
            Arrays.fill(
                    levels, begin[end], end, values[0] + noise * (sums[end] - sums[begin[end]]) / (end - begin[end]));
        }
        return levels;
    }
}
