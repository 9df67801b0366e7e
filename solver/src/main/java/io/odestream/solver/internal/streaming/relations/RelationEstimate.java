package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The least-squares fit of a relation's chosen columns.
 *
 * @param residuals each with coefficients that its own block of rows had no part in
 * @param drives what the other signals gave in those rows
 */
record RelationEstimate(LinearRelation relation, double[] residuals, double[] drives) {
    /** The rows are cut into so many blocks, and each is predicted with coefficients from the others. */
    private static final int BLOCKS = 4;

    /** Long averages of the residuals are of so many. */
    private static final int LONG = 32;

    static RelationEstimate of(Lesson lesson, BitSet places, int signal, RegressorSearch.Choice choice) {
        List<Regressor> chosen = choice.columns();
        List<Regressor> regressors = Stream.concat(
                        chosen.stream(),
                        RegressorSearch.curvature(chosen, signal).stream()
                                .filter(column -> column.tap().equals(column.times())))
                .distinct()
                .toList();
        Prewhitening prewhitening = lesson.prewhitening(places, choice.loadMemory());
        double[] target = prewhitening.of(lesson.column(Regressor.of(signal, 0, 1)));
        // The load leaves nothing of the constant's column.
        double[][] columns = Stream.concat(
                        Stream.of(new double[target.length]),
                        regressors.stream().map(lesson::column).map(prewhitening::of))
                .toArray(double[][]::new);
        List<NormalEquations> blocks = NormalEquations.ofBlocks(columns, target, BLOCKS);
        NormalEquations whole = NormalEquations.sum(blocks);
        double[] coefficients = whole.solve(chosen.size() + 1);
        double[] residuals = target.clone();
        for (int block = 0; block < BLOCKS; block++) {
            NormalEquations.subtract(
                    residuals,
                    columns,
                    whole.without(blocks.get(block)).solve(coefficients.length),
                    block * target.length / BLOCKS,
                    (block + 1) * target.length / BLOCKS);
        }
        double noise = Math.max(lesson.habits().get(signal).floor(), Statistics.rootMeanSquare(residuals));
        double[][] inverse = whole.factor(columns.length).inverse();
        double[] drives = drives(signal, chosen, columns, coefficients);
        LinearRelation relation = new LinearRelation(
                signal,
                regressors,
                coefficients,
                choice.loadMemory(),
                inverse,
                highestLeverage(inverse, columns),
                habits(lesson, signal, regressors),
                noise,
                Math.max(noise, slowNoise(residuals)),
                Math.sqrt(Statistics.variance(drives)));
        return new RelationEstimate(relation, residuals, drives);
    }

    private static double[] drives(int signal, List<Regressor> chosen, double[][] columns, double[] coefficients) {
        double[] negated = new double[coefficients.length];
        Arrays.setAll(negated, term -> term == 0 || chosen.get(term - 1).signal() == signal ? 0 : -coefficients[term]);
        double[] drives = new double[columns[0].length];
        NormalEquations.subtract(drives, columns, negated, 0, drives.length);
        return drives;
    }

    private static double highestLeverage(double[][] inverse, double[][] columns) {
        double[] leverages = new double[columns[0].length];
        for (int i = 1; i < columns.length; i++) {
            for (int j = 1; j <= i; j++) {
                addProduct(leverages, (i == j ? 1 : 2) * inverse[i][j], columns[i], columns[j]);
            }
        }
        return Arrays.stream(leverages).reduce(0, Math::max);
    }

    private static void addProduct(double[] sums, double weight, double[] one, double[] other) {
        for (int row = 0; row < sums.length; row++) {
            sums[row] += weight * one[row] * other[row];
        }
    }

    private static Map<Integer, Habit> habits(Lesson lesson, int signal, List<Regressor> regressors) {
        Map<Integer, Habit> habits =
                new TreeMap<>(Map.of(signal, lesson.habits().get(signal)));
        regressors.forEach(column -> column.taps()
                .forEach(tap -> habits.put(tap.signal(), lesson.habits().get(tap.signal()))));
        return habits;
    }

    private static double slowNoise(double[] residuals) {
        double[] sums = new double[residuals.length / LONG];
        for (int row = 0; row < sums.length * LONG; row++) {
            sums[row / LONG] += residuals[row];
        }
        return Statistics.rootMeanSquare(sums) / Math.sqrt(LONG);
    }
}
