package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.NEW_LEVEL;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.OWN_MOVE;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What an input did in the rows learnt from. When it does something quite unlike that, no relation can say what should
 * follow. A controller's answer to a fault is not such a move, because the signal that it answers explains it.
 *
 * @param largestStep of its own, from one row to the next
 * @param partner the signal whose steps go most closely with the input's; -1 for none
 * @param slope the input's step for each unit of the partner's
 */
record InputRange(int signal, double lowest, double highest, double largestStep, int partner, double slope) {

    /** @param relations of the signals that it may answer; one that follows the input at once is not among those */
    static InputRange of(Lesson lesson, int signal, List<LinearRelation> relations) {
        double[] values = lesson.history().values(signal);
        double[] own = lesson.steps(signal);
        int partner = -1;
        double slope = 0;
        double most = 0;
        for (LinearRelation relation : relations) {
            int other = relation.signal();
            double[] steps = lesson.steps(other);
            double shared = Dots.of(own, steps);
            double size = lesson.sizeOfSteps(other);
            if (size > 0 && shared * shared / size > most && relation.effectAtOnce(signal) == 0) {
                most = shared * shared / size;
                partner = other;
                slope = shared / size;
            }
        }
        DoubleSummaryStatistics range =
                Arrays.stream(lesson.rows()).mapToDouble(row -> values[row]).summaryStatistics();
        // What follows from the newest steps has yet to be seen.
        int answered = lesson.end() - Tap.LONGEST_DELAY;
        InputRange fitted = new InputRange(signal, 0, 0, 0, partner, slope);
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
        return own > OWN_MOVE * Math.abs(step) ? own / largestStep : 0;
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
