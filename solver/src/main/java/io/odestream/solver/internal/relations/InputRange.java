package io.odestream.solver.internal.relations;

import io.odestream.solver.internal.evidence.Cholesky;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * What an input did in the rows learnt from. When it does something quite unlike that, no relation can say what should
 * follow. A controller's answer to a fault is not such a move, because the signal that it answers explains it.
 *
 * @param largestStep from one row to the next; of a controller's output, without the part that repeats its reading
 * @param partner the signal whose steps go most closely with the input's; -1 for none
 * @param slope the input's step for each unit of the partner's
 */
record InputRange(int signal, double lowest, double highest, double largestStep, int partner, double slope) {
    /** A level is new from this share of the range beyond it. */
    private static final double NEW_LEVEL = 0.5;

    /** @param followed the signals that have relations */
    static InputRange of(Lesson lesson, int signal, int[] followed) {
        double[] values = lesson.history().values(signal);
        double[] own = lesson.steps(signal);
        int partner = -1;
        double slope = 0;
        double most = 0;
        for (int other : followed) {
            double[] steps = lesson.steps(other);
            double shared = Cholesky.dot(own, steps);
            double size = Cholesky.dot(steps, steps);
            if (size > 0 && shared * shared / size > most) {
                most = shared * shared / size;
                partner = other;
                slope = shared / size;
            }
        }
        DoubleSummaryStatistics range =
                Arrays.stream(lesson.rows()).mapToDouble(row -> values[row]).summaryStatistics();
        // What follows from the newest steps has yet to be seen.
        int answered = lesson.end() - Tap.LONGEST_DELAY;
        // A signal that follows the input at once also goes with its steps, which are no less the input's own for that.
        boolean repeats = partner >= 0 && lesson.jitter(partner).isRepeatedBy(lesson.jitter(signal));
        InputRange fitted = new InputRange(signal, 0, 0, 0, repeats ? partner : -1, slope);
        return new InputRange(
                signal,
                range.getMin(),
                range.getMax(),
                Arrays.stream(lesson.rows())
                        .filter(row -> row < answered)
                        .mapToDouble(row -> Math.abs(fitted.ownStep(lesson.history(), row)))
                        .max()
                        .orElse(0),
                partner,
                slope);
    }

    /** The input's own step in a row that is not the first, as a multiple of its largest; 0 if it answers its partner. */
    double noveltyAt(RowHistory history, int row) {
        double step = history.values(signal)[row] - history.values(signal)[row - 1];
        double own = Math.abs(ownStep(history, row));
        return own > Math.abs(step) / 2 ? own / largestStep : 0;
    }

    /** The part of the input's step that its partner's does not explain. */
    private double ownStep(RowHistory history, int row) {
        double step = history.values(signal)[row] - history.values(signal)[row - 1];
        return partner < 0 ? step : step - slope * (history.values(partner)[row] - history.values(partner)[row - 1]);
    }

    /** Whether the input is well outside its range. */
    boolean isDisplacedAt(RowHistory history, int row) {
        double value = history.values(signal)[row];
        return Math.max(value - highest, lowest - value) > NEW_LEVEL * (highest - lowest);
    }
}
