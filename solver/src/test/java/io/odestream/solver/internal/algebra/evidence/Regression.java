package io.odestream.solver.internal.algebra.evidence;

import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** A random least-squares problem with correlated columns, kept as its rows so that it can be solved the plain way. */
record Regression(RealMatrix design, RealVector targets, double[] centre) {
    static final int TERMS = 4;
    static final int[] ALL = IntStream.range(0, TERMS).toArray();

    static Regression random(long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[12][];
        for (int r = 0; r < rows.length; r++) {
            double shared = 2 * random.nextGaussian();
            rows[r] = random.doubles(TERMS, shared - 1, shared + 1).toArray();
        }
        return new Regression(
                MatrixUtils.createRealMatrix(rows),
                MatrixUtils.createRealVector(random.doubles(rows.length, -3, 3).toArray()),
                random.doubles(TERMS, -1, 1).toArray());
    }

    Evidence evidence() {
        RealVector errors = errors(centre);
        return new Evidence(
                ALL,
                centre,
                design.transposeMultiply(design).getData(),
                design.preMultiply(errors).toArray(),
                errors.dotProduct(errors));
    }

    double chiSquare(double[] coefficients) {
        return Math.pow(errors(coefficients).getNorm(), 2);
    }

    private RealVector errors(double[] coefficients) {
        return targets.subtract(design.operate(MatrixUtils.createRealVector(coefficients)));
    }

    /** The best coefficients when only some terms may differ from zero. */
    double[] fit(int... terms) {
        RealMatrix kept = MatrixUtils.createRealMatrix(design.getRowDimension(), TERMS);
        for (int term : terms) {
            kept.setColumn(term, design.getColumn(term));
        }
        return new SingularValueDecomposition(kept).getSolver().solve(targets).toArray();
    }
}
