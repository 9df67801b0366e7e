package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A relation with its chart's limits. */
record RelationFit(LinearRelation relation, ControlLimits limits) {
    /** The rows are cut into so many blocks, and each is predicted with coefficients from the others. */
    private static final int BLOCKS = 4;

    /** Long averages of the residuals are of so many. */
    private static final int LONG = 32;

    /**
     * Fits chosen columns.
     *
     * @param places those of the lesson's rows that count
     */
    static RelationFit of(Lesson lesson, BitSet places, int signal, RegressorSearch.Choice choice, double budget) {
        RelationFit first = fit(lesson, places, signal, choice, budget);
        RelationFilter filter = new RelationFilter(first.relation, 0, lesson.history(), 0);
        BitSet sure = new BitSet();
        for (int row = 0, place = 0; place < lesson.rows().length; row++) {
            boolean judged = filter.step(lesson.history(), row);
            if (row == lesson.rows()[place]) {
                sure.set(place, judged && places.get(place));
                place++;
            }
        }
        return sure.equals(places) || sure.cardinality() < Lesson.FEWEST_READINGS
                ? first
                : fit(lesson, sure, signal, choice, budget);
    }

    private static RelationFit fit(
            Lesson lesson, BitSet places, int signal, RegressorSearch.Choice choice, double budget) {
        List<Regressor> chosen = choice.columns();
        List<Regressor> columns = Stream.concat(
                        chosen.stream(),
                        RegressorSearch.curvature(chosen, signal).stream()
                                .filter(column -> column.tap().equals(column.times())))
                .distinct()
                .toList();
        double[][] rows = rows(lesson, places, columns, choice.loadMemory());
        double[] target = lesson.column(Regressor.of(signal, 0, 1), places, choice.loadMemory());
        NormalEquations whole = NormalEquations.of(columns.size() + 1, rows, target, 0, rows.length);
        double[] coefficients = whole.solve(chosen.size() + 1);
        double[] residuals = heldOut(rows, target, whole, chosen.size() + 1);

        Habit habit = lesson.habits().get(signal);
        double noise = Math.max(habit.floor(), Statistics.rootMeanSquare(residuals));
        double[][] inverse = whole.factor(columns.size() + 1).inverse();
        double[] drive = Arrays.stream(rows)
                .mapToDouble(row -> IntStream.range(0, chosen.size())
                        .filter(term -> chosen.get(term).signal() != signal)
                        .mapToDouble(term -> coefficients[term + 1] * row[term + 1])
                        .sum())
                .toArray();
        Map<Integer, Habit> habits = new TreeMap<>(Map.of(signal, habit));
        columns.forEach(column -> column.taps()
                .forEach(tap -> habits.put(tap.signal(), lesson.habits().get(tap.signal()))));
        LinearRelation relation = new LinearRelation(
                signal,
                columns,
                coefficients,
                choice.loadMemory(),
                inverse,
                Arrays.stream(rows)
                        .mapToDouble(row -> LinearRelation.leverage(inverse, row))
                        .max()
                        .orElse(0),
                habits,
                noise,
                Math.max(noise, slowNoise(residuals)),
                Math.sqrt(Statistics.variance(drive)));
        // Noise of half a step or more dithers a coarse sensor, whose rounding then averages out.
        double rounding = Math.max(Compression.tolerance(lesson.series(signal)), habit.resolution() - 2 * noise);
        return new RelationFit(relation, ControlLimits.of(relation, residuals, drive, rounding, budget));
    }

    private static double[][] rows(Lesson lesson, BitSet places, List<Regressor> columns, int loadMemory) {
        double[][] values = columns.stream()
                .map(column -> lesson.column(column, places, loadMemory))
                .toArray(double[][]::new);
        double[][] rows = new double[places.cardinality()][values.length + 1];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < values.length; column++) {
                rows[row][column + 1] = values[column][row];
            }
        }
        return rows;
    }

    private static double[] heldOut(double[][] rows, double[] target, NormalEquations whole, int terms) {
        double[] residuals = new double[rows.length];
        for (int block = 0; block < BLOCKS; block++) {
            int from = block * rows.length / BLOCKS;
            int to = (block + 1) * rows.length / BLOCKS;
            double[] coefficients = whole.without(NormalEquations.of(whole.pull().length, rows, target, from, to))
                    .solve(terms);
            for (int row = from; row < to; row++) {
                residuals[row] = target[row] - Cholesky.dot(coefficients, rows[row]);
            }
        }
        return residuals;
    }

    private static double slowNoise(double[] residuals) {
        double[] sums = new double[residuals.length / LONG];
        Arrays.setAll(
                sums,
                block -> Arrays.stream(residuals, block * LONG, (block + 1) * LONG)
                        .sum());
        return Statistics.rootMeanSquare(sums) / Math.sqrt(LONG);
    }
}
