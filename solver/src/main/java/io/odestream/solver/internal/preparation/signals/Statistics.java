package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/** Summaries of arrays, none of which changes its argument. */
public final class Statistics {
    /** The median size of a normal error, in standard deviations. */
    static final double MEDIAN_SIZE = 0.6745;

    /** Errors beyond so many standard deviations are outliers. Noise has only a thousandth of its variance there. */
    private static final double TRIMMED = 4;

    private Statistics() {}

    /** The value below which a share of the values lie; 0 for no values. */
    public static double quantile(double[] values, double share) {
        return values.length == 0
                ? 0
                : new KthSelector()
                        .select(values.clone(), null, Math.min((int) (share * values.length), values.length - 1));
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / Math.max(values.length, 1);
    }

    /** Less what the rounding of the mean adds, which would make a long constant record vary . */
    public static double variance(double[] values) {
        double mean = mean(values);
        double squares = 0;
        double sum = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
            sum += value - mean;
        }
        int count = Math.max(values.length, 1);
        return Math.max(squares - sum * sum / count, 0) / count;
    }

    /** Of values in pairs; 0 if either kind does not vary. */
    public static double correlation(double[] one, double[] other) {
        double first = mean(one);
        double second = mean(other);
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] - first) * (other[i] - second);
        }
        double scale = one.length * Math.sqrt(variance(one) * variance(other));
        return scale > 0 ? sum / scale : 0;
    }

    public static double rootMeanSquare(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return Math.sqrt(sum / Math.max(values.length, 1));
    }

    /** The size of the step from each value to the next. */
    public static double[] steps(double[] values) {
        double[] steps = new double[Math.max(values.length - 1, 0)];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = Math.abs(values[i + 1] - values[i]);
        }
        return steps;
    }

    /** The standard deviation of errors of mean zero, untouched by outliers among them, and at least {@code floor}. */
    public static double scale(double[] errors, double floor) {
        double[] sizes = new double[errors.length];
        Arrays.setAll(sizes, i -> Math.abs(errors[i]));
        double scale = Math.max(median(sizes) / MEDIAN_SIZE, floor);
        for (int pass = 0; pass < 2; pass++) {
            double sum = 0;
            int count = 0;
            for (double size : sizes) {
                if (size <= TRIMMED * scale) {
                    sum += size * size;
                    count++;
                }
            }
            scale = Math.max(Math.sqrt(sum / Math.max(count, 1)), floor);
        }
        return scale;
    }
}
