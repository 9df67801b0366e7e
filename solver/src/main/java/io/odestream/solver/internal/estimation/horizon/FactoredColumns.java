package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.Library;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * However many terms there are, their coefficients reach an element in few ways: through the rows that the filter carries
 * from earlier elements, and through the forcing of each variable at each collocation point. Here a row has a column for
 * each of those ways, in that order. A term forces only the variable that its equation drives.
 */
final class FactoredColumns implements TermColumns {
    private final RowLayout layout;
    private final int size;
    private final int points;
    private final int count;

    /** The terms from {@code bounds[g]} up to {@code bounds[g + 1]} are a group that drives {@code driven[g]}. */
    private final int[] bounds;

    private final int[] driven;

    /** For each collocation point, the value of each term. */
    private final double[][] values;

    /** The long forms of the filter's rows as it entered the element. */
    private double[][] carried;

    private double[][] spare;

    /** For each column up to the constant, the long form of its products with all of them. */
    private final double[][] products;

    private final double[] scratch;
    private final double[] zeros;

    FactoredColumns(HorizonProblem problem, int[] terms) {
        layout = RowLayout.of(problem, width(problem));
        size = layout.size();
        points = layout.points();
        count = terms.length;
        Library library = problem.library();
        IntUnaryOperator equation = c -> library.get(terms[c]).equation();
        bounds = IntStream.rangeClosed(0, count)
                .filter(c -> c == 0 || c == count || equation.applyAsInt(c) != equation.applyAsInt(c - 1))
                .toArray();
        driven = new int[bounds.length - 1];
        Arrays.setAll(driven, g -> library.variables().driven(equation.applyAsInt(bounds[g])));
        values = new double[points][count];
        carried = new double[size][count + 1];
        spare = new double[size][count + 1];
        products = new double[layout.first()][count + 1];
        scratch = new double[layout.first()];
        zeros = new double[count];
    }

    /** The number of these columns. */
    static int width(HorizonProblem problem) {
        return problem.library().variables().size() * (1 + problem.scheme().points());
    }

    @Override
    public RowLayout layout() {
        return layout;
    }

    @Override
    public void force(Dynamics dynamics, int lane, double length, double[][] equations) {
        for (int k = 0; k < points; k++) {
            double[] atPoint = values[k];
            for (int c = 0; c < count; c++) {
                atPoint[c] = dynamics.term(c, lane + k);
            }
        }
        for (int r = 0; r < equations.length; r++) {
            equations[r][size + r] = length;
        }
    }

    @Override
    public int firstForcedBy(int variable) {
        return size + variable * points;
    }

    @Override
    public void start(int i, double[] expanded, double[] row) {
        System.arraycopy(expanded, 0, carried[i], 0, count);
        standForCarried(i, row);
    }

    @Override
    public void carry(double[][] next, double[][] known) {
        double[][] expanded = spare;
        for (int i = 0; i < size; i++) {
            expand(next[i], expanded[i]);
            standForCarried(i, known[i]);
        }
        spare = carried;
        carried = expanded;
    }

    private void standForCarried(int i, double[] row) {
        Arrays.fill(row, 0, layout.constant(), 0);
        row[i] = 1;
    }

    @Override
    public void expand(double[] row, double[] expanded) {
        RowOperations.combine(expanded, zeros, 1, row, 0, carried, 0, size, 0, count);
        for (int g = 0; g < driven.length; g++) {
            RowOperations.combine(
                    expanded, expanded, 1, row, firstForcedBy(driven[g]), values, 0, points, bounds[g], bounds[g + 1]);
        }
        expanded[count] = row[layout.constant()];
    }

    /** Rows are multiplied while still short. Then an entry costs as much as a term has ways in, however many rows there are. */
    @Override
    public boolean addProducts(double[][] rows, int taken, double[][] lower) {
        if (!isCheaperShort(taken)) {
            return false;
        }
        for (int column = 0; column < products.length; column++) {
            Arrays.fill(scratch, 0);
            RowOperations.addByColumn(scratch, rows, column, rows, 0, taken, products.length);
            expand(scratch, products[column]);
        }
        for (int g = 0; g < driven.length; g++) {
            for (int c = bounds[g]; c < bounds[g + 1]; c++) {
                RowOperations.addByColumn(lower[c], carried, c, products, 0, size, c + 1);
                RowOperations.addByColumn(lower[c], values, c, products, firstForcedBy(driven[g]), points, c + 1);
            }
        }
        double[] withConstant = products[layout.constant()];
        for (int c = 0; c <= count; c++) {
            lower[count][c] += withConstant[c];
        }
        return true;
    }

    /** Compares the multiplications of the two ways. */
    private boolean isCheaperShort(int rows) {
        double ways = points + size;
        double width = products.length;
        double triangle = count * (count + 1.0) / 2;
        double expansion = ways * count;
        return rows * width * width + width * expansion + ways * triangle < rows * (expansion + triangle);
    }

    @Override
    public int recordLength() {
        return (size + points) * count;
    }

    @Override
    public void record(double[] memory, int at) {
        RowOperations.store(carried, count, memory, at);
        RowOperations.store(values, count, memory, at + size * count);
    }

    @Override
    public void apply(double[] change, double[] memory, int at, double[] unknowns) {
        RowOperations.addProducts(memory, at, size, count, change, 0, count, unknowns, 0);
        for (int g = 0; g < driven.length; g++) {
            RowOperations.addProducts(
                    memory,
                    at + size * count,
                    points,
                    count,
                    change,
                    bounds[g],
                    bounds[g + 1],
                    unknowns,
                    firstForcedBy(driven[g]));
        }
    }
}
