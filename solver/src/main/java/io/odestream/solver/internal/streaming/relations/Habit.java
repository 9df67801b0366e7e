package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.BEST_PRECISION;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.LIKE_STEPS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.OUTAGE;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.SELDOM;

import io.odestream.solver.internal.preparation.signals.Statistics;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How one signal has behaved in the rows that are learnt from.
 *
 * @param readings the rows in which it was read
 * @param usualAge the rows that usually pass between its readings with none
 * @param step the root mean square of its change from one reading to the next
 * @param resolution its smallest step, if it moves by steps of about one size; otherwise 0
 * @param commanded whether it keeps a value until it is given another, like a set-point or a switch
 */
record Habit(
        int readings,
        int usualAge,
        double mean,
        double spread,
        double step,
        double largestStep,
        double resolution,
        boolean commanded) {

    /** @param onChange whether the signal is sent only when it changes, so that its last value is never stale */
    static Habit of(RowHistory history, int signal, int[] rows, boolean onChange) {
        int[] read = history.readAmong(signal, rows, onChange);
        double[] values = history.valuesAt(signal, read);
        double[] steps = Statistics.steps(values);
        int moves = 0;
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (double step : steps) {
            if (step > 0) {
                moves++;
                smallest = step < smallest ? step : smallest;
                largest = step > largest ? step : largest;
            }
        }
        boolean coarse = moves >= LIKE_STEPS && isMostlySmallest(steps, smallest, moves) && !isSwitch(values, steps);
        return new Habit(
                read.length,
                onChange ? RowHistory.OLDEST : usualAge(read),
                Statistics.mean(values),
                Math.sqrt(Statistics.variance(values)),
                Statistics.rootMeanSquare(steps),
                largest,
                coarse ? smallest : 0,
                !coarse && moves <= SELDOM * steps.length);
    }

    /** Whether over three moves in four are by one or two of the smallest step. */
    private static boolean isMostlySmallest(double[] steps, double smallest, int moves) {
        int small = 0;
        for (double step : steps) {
            small += step > 0 && Math.rint(step / smallest) <= 2 ? 1 : 0;
        }
        return 4 * small > 3 * moves;
    }

    private static int usualAge(int[] read) {
        int unbroken = 0;
        for (int i = 1; i < read.length; i++) {
            unbroken += read[i] == read[i - 1] + 1 ? 1 : 0;
        }
        if (2 * unbroken >= read.length) {
            return 0;
        }
        double gap = Statistics.median(
                Statistics.steps(Arrays.stream(read).asDoubleStream().toArray()));
        return (int) Math.max(0, Math.min(gap - 1, RowHistory.OLDEST - OUTAGE));
    }

    /** A switch has two values, and never flickers between them as a coarse sensor does. */
    private static boolean isSwitch(double[] values, double[] steps) {
        return Arrays.stream(values).distinct().limit(3).count() == 2
                && IntStream.range(1, steps.length).noneMatch(i -> steps[i - 1] > 0 && steps[i] > 0)
                && Arrays.stream(steps).filter(step -> step > 0).count() <= SELDOM * steps.length;
    }

    /** A value with the digits that a signal of some spread gives a meaning to. */
    static String digits(double value, double spread) {
        int places = 3 - (int) Math.floor(Math.log10(spread > 0 ? spread : 1));
        return BigDecimal.valueOf(value)
                .setScale(places, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    boolean isLost(int age) {
        return age >= usualAge + OUTAGE;
    }

    /** How far the signal may have moved from a value of some age, beyond what is usual. */
    double staleness(int age) {
        return age <= usualAge
                ? 0
                : isLost(age) ? 2 * spread : Math.min(2 * spread, step * (age - usualAge) / (usualAge + 1));
    }

    /** The least noise that a relation of this signal may assume. */
    double floor() {
        return Math.max(resolution / Math.sqrt(12), BEST_PRECISION * spread);
    }
}
