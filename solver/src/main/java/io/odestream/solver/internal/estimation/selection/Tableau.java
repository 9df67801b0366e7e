package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.pacing.WorkClock;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The evidence on one equation's candidates under the sweep operator (Goodnight, 1979), so that the gain of every single
 * and paired move can be read off. Places count from 0; the last row and column hold the right-hand side.
 */
final class Tableau {
    private final double[][] cells;
    private final boolean[] taken;
    private final int size;

    /** A copy of the diagonal of the cells, which a loop can read in vectors. */
    private final double[] diagonal;

    private Tableau(double[][] cells, boolean[] taken) {
        WorkClock.advance(2.0 * cells.length * cells.length);
        this.cells = cells;
        this.taken = taken;
        size = taken.length;
        diagonal = new double[size];
        copyDiagonal();
    }

    /** The tableau of {@code own} with none taken, and with the coefficients of {@code others} free. */
    static Tableau of(Evidence evidence, int[] own, int[] others) {
        Evidence absolute = evidence.about(new double[evidence.centre().length]);
        int[] places = evidence.places(
                IntStream.concat(Arrays.stream(own), Arrays.stream(others)).toArray());
        int count = places.length;
        WorkClock.advance(6.0 * count * count + Math.pow(evidence.terms().length, 2));
        double[] scale = new double[count];
        Arrays.setAll(scale, i -> evidence.information()[places[i]][places[i]]);
        Arrays.setAll(scale, i -> scale[i] > 0 ? 1 / Math.sqrt(scale[i]) : 0);
        double[][] cells = new double[count + 1][count + 1];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                cells[i][j] = evidence.information()[places[i]][places[j]] * scale[i] * scale[j];
            }
            cells[i][count] = absolute.gradient()[places[i]] * scale[i];
            cells[count][i] = cells[i][count];
        }
        Tableau whole = new Tableau(cells, new boolean[count]);
        for (int other = own.length; other < count; other++) {
            if (whole.canTake(other)) {
                whole.toggle(other);
            }
        }
        double[][] kept = new double[own.length + 1][];
        for (int i = 0; i <= own.length; i++) {
            double[] row = cells[i < own.length ? i : count];
            kept[i] = Arrays.copyOf(row, own.length + 1);
            kept[i][own.length] = row[count];
        }
        return new Tableau(kept, new boolean[own.length]);
    }

    Tableau copy() {
        double[][] copy = new double[cells.length][];
        Arrays.setAll(copy, i -> cells[i].clone());
        return new Tableau(copy, taken.clone());
    }

    boolean isTaken(int place) {
        return taken[place];
    }

    /** The share of an untaken term that the taken ones leave unexplained. */
    double distinctness(int place) {
        return diagonal[place];
    }

    boolean canTake(int place) {
        return !taken[place] && distinctness(place) > Evidence.INDISTINCT;
    }

    /** Takes a term in, or out again. */
    void toggle(int place) {
        WorkClock.advance((size + 20.0) * size);
        double[] pivot = cells[place];
        double inverse = 1 / pivot[place];
        double sign = taken[place] ? -1 : 1;
        for (int i = 0; i <= size; i++) {
            if (i != place) {
                double[] row = cells[i];
                double factor = row[place] * inverse;
                for (int j = 0; j < row.length; j++) {
                    row[j] -= factor * pivot[j];
                }
                row[place] = sign * factor;
            }
        }
        for (int j = 0; j <= size; j++) {
            pivot[j] *= sign * inverse;
        }
        pivot[place] = -inverse;
        taken[place] = !taken[place];
        copyDiagonal();
    }

    private void copyDiagonal() {
        for (int i = 0; i < size; i++) {
            diagonal[i] = cells[i][i];
        }
    }

    /** The fall in χ² from toggling one term; negative for taking one out. */
    double gain(int place) {
        return taken[place] || canTake(place)
                ? cells[place][size] * cells[place][size] / cells[place][place]
                : Double.NEGATIVE_INFINITY;
    }

    /** The fall in χ² from toggling two terms. */
    double gain(int first, int second) {
        double link = cells[first][second] / cells[first][first];
        double left = cells[second][second] - link * cells[first][second];
        double pull = cells[second][size] - link * cells[first][size];
        return taken[second] || left > Evidence.INDISTINCT
                ? gain(first) + pull * pull / left
                : Double.NEGATIVE_INFINITY;
    }

    /**
     * Writes for each place from {@code from} on what toggling it would gain after {@code first}, less its cost. It is
     * meaningless where {@link #gain(int, int)} says that the two cannot go together.
     */
    void gainsAfter(int first, int from, double[] costs, double[] gains) {
        double[] links = cells[first];
        double[] pulls = cells[size];
        double[] own = diagonal;
        double inverse = 1 / own[first];
        double shift = pulls[first] * inverse;
        for (int second = from; second < gains.length; second++) {
            double link = links[second];
            double pull = pulls[second] - link * shift;
            gains[second] = pull * pull / (own[second] - link * link * inverse) - costs[second];
        }
    }
}
