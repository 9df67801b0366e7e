package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.terms.Library;
import java.util.Arrays;

/**
 * How each term's coefficient enters the element at hand, which turns a short row of the {@link RowLayout} into a long
 * one with a column for each term and then the constant. A term forces only the variable that its equation drives.
 */
final class TermColumns {
    private final RowLayout layout;

    /** The number of terms, and the place of the constant in a long row. */
    final int count;

    /** The columns from {@code bounds[g]} up to {@code bounds[g + 1]} are a group that drives {@code driven[g]}. */
    final int[] bounds;

    final int[] driven;

    /** For each collocation point, the value of each term. */
    final double[][] values;

    /** For each of the filter's rows on the element's first node, its entry for each term. */
    double[][] carried;

    private double[][] spare;
    private final double[] zeros;

    TermColumns(HorizonProblem problem, int[] columns) {
        layout = RowLayout.of(problem);
        count = columns.length;
        Library library = problem.library();
        int[] equations = new int[count];
        int[] starts = new int[count + 1];
        int groups = 0;
        for (int c = 0; c < count; c++) {
            int equation = library.get(columns[c]).equation();
            if (groups == 0 || equation != equations[groups - 1]) {
                equations[groups] = equation;
                starts[groups++] = c;
            }
        }
        starts[groups] = count;
        bounds = Arrays.copyOf(starts, groups + 1);
        driven = new int[groups];
        Arrays.setAll(driven, g -> library.variables().driven(equations[g]));
        zeros = new double[count];
        values = new double[layout.points()][count];
        carried = new double[layout.size()][count + 1];
        spare = new double[layout.size()][count + 1];
    }

    /** Writes the long form of a row. */
    void expand(double[] row, double[] expanded) {
        RowOperations.combine(expanded, zeros, 1, row, 0, carried, 0, layout.size(), 0, count);
        for (int g = 0; g < driven.length; g++) {
            RowOperations.combine(
                    expanded,
                    expanded,
                    1,
                    row,
                    layout.forcing(driven[g]),
                    values,
                    0,
                    layout.points(),
                    bounds[g],
                    bounds[g + 1]);
        }
        expanded[count] = row[layout.constant()];
    }

    /** Moves on to the next element, to which the filter carries these rows. */
    void carry(double[][] rows) {
        double[][] expanded = spare;
        for (int i = 0; i < rows.length; i++) {
            expand(rows[i], expanded[i]);
        }
        spare = carried;
        carried = expanded;
    }
}
