package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fits one signal by any few columns and a constant or a load. Each column that it has met is kept, as are their products. */
final class LeastSquares {
    /** A column of which others leave less than this share unexplained is lost in rounding. */
    private static final double INDISTINCT = 1e-9;

    private final Lesson lesson;
    private final BitSet places;
    private final int loadMemory;
    private final Prewhitening prewhitening;
    private final int count;
    private final Map<Regressor, Integer> numbers = new HashMap<>();
    private final List<double[]> columns = new ArrayList<>();
    private final List<double[]> products = new ArrayList<>();
    private double[] squares = new double[0];

    /** @param places those of the lesson's rows that count */
    LeastSquares(Lesson lesson, BitSet places, int loadMemory) {
        this.lesson = lesson;
        this.loadMemory = loadMemory;
        this.places = places;
        prewhitening = lesson.prewhitening(places, loadMemory);
        count = places.cardinality();
    }

    BitSet places() {
        return places;
    }

    int loadMemory() {
        return loadMemory;
    }

    int count() {
        return count;
    }

    int size() {
        return columns.size();
    }

    /** A column by its number; it is not to be changed. */
    double[] column(int number) {
        return columns.get(number);
    }

    /** The number by which the other methods know a column. */
    int number(Regressor regressor) {
        return numbers.computeIfAbsent(regressor, added -> {
            double[] column = prewhitening.of(lesson.column(added));
            if (loadMemory == LoadFilter.NONE) {
                double mean = Statistics.mean(column);
                for (int i = 0; i < count; i++) {
                    column[i] -= mean;
                }
            }
            squares = columns.size() < squares.length ? squares : Arrays.copyOf(squares, 2 * columns.size() + 16);
            squares[columns.size()] = Dots.of(column, column);
            columns.add(column);
            products.add(new double[0]);
            return columns.size() - 1;
        });
    }

    /** The product of two columns, remembered under the first. */
    private double product(int first, int second) {
        double[] known = products.get(first);
        if (second >= known.length) {
            known = productsOf(first);
        }
        if (Double.isNaN(known[second])) {
            double mirror = mirror(first, second);
            known[second] = Double.isNaN(mirror) ? Dots.of(columns.get(first), columns.get(second)) : mirror;
        }
        return known[second];
    }

    /** Works out a column's products with many others in one go, as far as they are not known. */
    private void multiply(int first, int[] others) {
        double[] known = productsOf(first);
        int[] missing = new int[others.length];
        int many = 0;
        for (int other : others) {
            known[other] = Double.isNaN(known[other]) ? mirror(first, other) : known[other];
            if (Double.isNaN(known[other])) {
                missing[many++] = other;
            }
        }
        double[] found = Dots.withEach(columns.get(first), columnsOf(Arrays.copyOf(missing, many)));
        for (int i = 0; i < many; i++) {
            known[missing[i]] = found[i];
        }
    }

    private double[][] columnsOf(int[] some) {
        double[][] picked = new double[some.length][];
        for (int i = 0; i < some.length; i++) {
            picked[i] = columns.get(some[i]);
        }
        return picked;
    }

    /** The product as it is remembered under the second column; NaN if it is not. */
    private double mirror(int first, int second) {
        double[] known = products.get(second);
        return first == second ? squares[first] : first < known.length ? known[first] : Double.NaN;
    }

    /** With a place for every column so far; NaN is a product that has not been needed yet. */
    private double[] productsOf(int column) {
        double[] known = products.get(column);
        if (known.length < columns.size()) {
            int before = known.length;
            known = Arrays.copyOf(known, columns.size() + 64);
            Arrays.fill(known, before, known.length, Double.NaN);
            products.set(column, known);
        }
        return known;
    }

    Projection project(int target, int[] chosen) {
        return new Projection(target, chosen);
    }

    /** The fit of a target by some columns, as the rows of a Cholesky factor. */
    final class Projection {
        private final int target;
        private final int[] chosen;
        private final double[][] lower;
        private final double[] explained;
        private final double[] work;

        private Projection(int target, int[] chosen) {
            this.target = target;
            this.chosen = chosen;
            lower = new double[chosen.length][chosen.length];
            for (int i = 0; i < chosen.length; i++) {
                double left = reduce(chosen[i], i, lower[i]);
                lower[i][i] = Math.sqrt(Math.max(left, INDISTINCT * squares[chosen[i]]) + Double.MIN_NORMAL);
            }
            explained = new double[chosen.length];
            reduce(target, chosen.length, explained);
            work = new double[chosen.length];
        }

        /** Writes a column's coordinates on the first so many chosen ones, and returns the square of what is left. */
        private double reduce(int column, int many, double[] coordinates) {
            double left = squares[column];
            for (int i = 0; i < many; i++) {
                double sum = product(chosen[i], column);
                for (int j = 0; j < i; j++) {
                    sum -= lower[i][j] * coordinates[j];
                }
                coordinates[i] = sum / lower[i][i];
                left -= coordinates[i] * coordinates[i];
            }
            return left;
        }

        /** The sum of squared residuals. */
        double misfit() {
            return Math.max(squares[target] - Cholesky.dot(explained, explained), 0);
        }

        /** How much one more column would lower the misfit. */
        double gain(int column) {
            double left = reduce(column, chosen.length, work);
            double pull = product(target, column) - Cholesky.dot(work, explained);
            return left > 10 * INDISTINCT * squares[column] ? pull * pull / left : 0;
        }

        /** The same for each of many columns. */
        double[] gains(int[] candidates) {
            multiply(target, candidates);
            for (int column : chosen) {
                multiply(column, candidates);
            }
            double[] gains = new double[candidates.length];
            for (int i = 0; i < gains.length; i++) {
                gains[i] = gain(candidates[i]);
            }
            return gains;
        }

        /** What each would gain if the chosen columns could not adjust to it, which takes only one product. */
        double[] leastGains(int[] candidates) {
            double[] residual = columns.get(target).clone();
            NormalEquations.subtract(residual, columnsOf(chosen), coefficients(), 0, count);
            double[] gains = Dots.withEach(residual, columnsOf(candidates));
            for (int i = 0; i < gains.length; i++) {
                gains[i] *= gains[i] / (squares[candidates[i]] + Double.MIN_NORMAL);
            }
            return gains;
        }

        double[] coefficients() {
            double[] coefficients = explained.clone();
            for (int i = chosen.length - 1; i >= 0; i--) {
                coefficients[i] /= lower[i][i];
                for (int j = 0; j < i; j++) {
                    coefficients[j] -= lower[i][j] * coefficients[i];
                }
            }
            return coefficients;
        }
    }
}
