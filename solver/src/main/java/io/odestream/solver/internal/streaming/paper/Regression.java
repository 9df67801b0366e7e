package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.settings.Range;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Ordinary least squares on any subset of some columns. The rows are reduced to a triangle by QR as they come, so memory
 * does not grow with them and each subset is a small problem.
 */
final class Regression {
    /** Rows that wait to be reduced together. */
    private static final int BLOCK = 512;

    /** A column of which the ones before it leave less than this share is their combination, but for rounding. */
    private static final double DEPENDENT = 1e-10;

    private final int width;
    private final double[][] rows;
    private int held;
    private int count;

    /** A regression with no rows yet. */
    Regression(int columns) {
        width = columns + 1;
        rows = new double[width + BLOCK][width];
        held = width;
    }

    /** Adds a row: a value for each column, then the target. */
    void add(double... row) {
        System.arraycopy(row, 0, rows[held++], 0, width);
        count++;
        if (held == rows.length) {
            reduce();
        }
    }

    private void reduce() {
        if (held > width) {
            RealMatrix triangle = triangle(new Array2DRowRealMatrix(Arrays.copyOf(rows, held), false));
            Arrays.setAll(rows, r -> r < width ? triangle.getRow(r) : rows[r]);
            held = width;
        }
    }

    private static RealMatrix triangle(RealMatrix matrix) {
        return new QRDecomposition(matrix).getR();
    }

    /** The first of some columns that the ones before it determine, as its place among them; -1 if there is none. */
    int firstDependent(int... columns) {
        RealMatrix triangle = triangleOf(columns);
        for (int c = 0; c < columns.length; c++) {
            if (Math.abs(triangle.getEntry(c, c))
                    <= DEPENDENT * triangle.getColumnVector(c).getNorm()) {
                return c;
            }
        }
        return -1;
    }

    /** The fit of some columns, none of which is dependent. */
    Ordinary fit(int... columns) {
        int size = columns.length;
        RealMatrix triangle = triangleOf(columns);
        double residual = Math.pow(triangle.getEntry(size, size), 2);
        int freedom = Math.max(count - size, 1);
        double[] coefficients = new double[size];
        double[] errors = new double[size];
        for (int c = 0; c < size; c++) {
            // Row c of the triangle's inverse, by substitution.
            double[] inverse = new double[size];
            for (int j = c; j < size; j++) {
                double sum = j == c ? 1 : 0;
                for (int k = c; k < j; k++) {
                    sum -= inverse[k] * triangle.getEntry(k, j);
                }
                inverse[j] = sum / triangle.getEntry(j, j);
                coefficients[c] += inverse[j] * triangle.getEntry(j, size);
                errors[c] = Math.hypot(errors[c], inverse[j]);
            }
            errors[c] *= Math.sqrt(residual / freedom);
        }
        return new Ordinary(coefficients, errors, residual, freedom);
    }

    private RealMatrix triangleOf(int[] columns) {
        reduce();
        double[][] picked = new double[width][columns.length + 1];
        for (int r = 0; r < width; r++) {
            for (int c = 0; c <= columns.length; c++) {
                picked[r][c] = rows[r][c < columns.length ? columns[c] : width - 1];
            }
        }
        return triangle(new Array2DRowRealMatrix(picked, false));
    }

    /**
     * Coefficients and their standard errors, in the order that the columns were asked for.
     *
     * @param residual the sum of squared residuals
     * @param freedom the rows less the columns
     */
    record Ordinary(double[] coefficients, double[] errors, double residual, int freedom) {

        /** A coefficient over its standard error. */
        double statistic(int place) {
            return coefficients[place] == 0 ? 0 : coefficients[place] / errors[place];
        }

        /** The two-sided p-value of the hypothesis that a coefficient is zero. */
        double pValue(int place) {
            return 2 * new TDistribution(freedom).cumulativeProbability(-Math.abs(statistic(place)));
        }

        /** The confidence interval of a coefficient. */
        Range interval(int place, double significance) {
            double reach = -new TDistribution(freedom).inverseCumulativeProbability(significance / 2) * errors[place];
            return new Range(coefficients[place] - Math.abs(reach), coefficients[place] + Math.abs(reach));
        }
    }
}
