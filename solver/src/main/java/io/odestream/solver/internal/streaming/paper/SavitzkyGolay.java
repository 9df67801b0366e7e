package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.settings.PaperTuning;

/**
 * The Savitzky-Golay filter of order 2, and Algorithm S.1, which chooses its window. Each reading is replaced by the
 * least-squares parabola through the readings around it, at their own times. On even times that is scipy's {@code
 * savgol_filter} in its default mode.
 */
final class SavitzkyGolay {
    /** The window that leaves readings as they are. */
    static final int NONE = 1;

    /** A filter that takes out more than this many times the noise is taking out the signal. */
    private static final double MOST_REMOVED = 1.1;

    private SavitzkyGolay() {}

    /** Algorithm S.1: widens the window until a pass hardly lowers the deviation of the differenced series. */
    static int chooseWindow(Series series, double noise, PaperTuning tuning) {
        int chosen = NONE;
        double roughness = deviationOfSteps(series);
        for (int width = tuning.smoothingWindow(); (width | 1) <= series.size(); width += tuning.smoothingStep()) {
            int window = width | 1;
            if (window > Math.max(chosen, 3)) {
                Series smooth = filter(series, window);
                double left = deviationOfSteps(smooth);
                if (Math.abs(roughness - left) <= tuning.smoothingTolerance() * roughness
                        || distance(series, smooth) > MOST_REMOVED * noise) {
                    break;
                }
                chosen = window;
                roughness = left;
            }
        }
        return chosen;
    }

    /** The number of raw readings whose mean is as precise as one filtered reading. */
    static double worth(int window) {
        double squared = (double) window * window;
        return window <= 3 ? 1 : 4 * window * (squared - 4) / (9 * squared - 21);
    }

    /** Filters with an odd window; a series shorter than that is one window. */
    static Series filter(Series series, int window) {
        int width = Math.min(window, series.size());
        if (width <= 3) {
            return series;
        }
        double[] smooth = new double[series.size()];
        Parabola parabola = new Parabola(series, 0, width);
        for (int i = 0; i < smooth.length; i++) {
            int first = Math.max(0, Math.min(i - width / 2, smooth.length - width));
            if (first > parabola.first) {
                // Summing afresh now and then keeps rounding from building up, and the origin near the window.
                parabola = first % width == 0 ? new Parabola(series, first, width) : parabola.slide();
            }
            smooth[i] = parabola.at(series.times()[i]);
        }
        return new Series(series.times(), smooth);
    }

    private static double deviationOfSteps(Series series) {
        return Math.sqrt(Statistics.variance(FiniteDifferences.of(series.values())));
    }

    private static double distance(Series one, Series other) {
        double sum = 0;
        for (int i = 0; i < one.size(); i++) {
            double gap = one.values()[i] - other.values()[i];
            sum += gap * gap;
        }
        return Math.sqrt(sum / one.size());
    }

    /** The normal equations of a parabola over a sliding window. */
    private static final class Parabola {
        private final Series series;
        private final int width;
        private final double origin;
        private final double span;
        private final double level;
        private final double[] powers = new double[5];
        private final double[] products = new double[3];
        private int first;

        Parabola(Series series, int first, int width) {
            this.series = series;
            this.first = first;
            this.width = width;
            origin = series.times()[first + width - 1];
            span = origin - series.times()[first];
            level = series.values()[first];
            for (int i = first; i < first + width; i++) {
                add(i, 1);
            }
        }

        Parabola slide() {
            add(first + width, 1);
            add(first++, -1);
            return this;
        }

        private void add(int index, double sign) {
            double x = (series.times()[index] - origin) / span;
            double power = sign;
            for (int degree = 0; degree < powers.length; degree++, power *= x) {
                powers[degree] += power;
                if (degree < products.length) {
                    products[degree] += power * (series.values()[index] - level);
                }
            }
        }

        /** The sum of the projections on 1, on x made orthogonal to 1, and on x² made orthogonal to both. */
        double at(double time) {
            double x = (time - origin) / span;
            double meanX = powers[1] / powers[0];
            double meanSquare = powers[2] / powers[0];
            double linearNorm = powers[2] - meanX * powers[1];
            double linearProduct = products[1] - meanX * products[0];
            double lean = (powers[3] - meanX * powers[2]) / linearNorm;
            double squareNorm = powers[4] - meanSquare * powers[2] - lean * lean * linearNorm;
            double squareProduct = products[2] - meanSquare * products[0] - lean * linearProduct;
            return level
                    + products[0] / powers[0]
                    + (x - meanX) * linearProduct / linearNorm
                    + (x * x - meanSquare - lean * (x - meanX)) * squareProduct / squareNorm;
        }
    }
}
