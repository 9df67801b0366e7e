package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Regressions with noise of variance 1, as evidence. */
final class Designs {
    private static final int ROWS = 60;

    private Designs() {}

    /** Columns that share much of their movement. */
    static double[][] columns(int count, long seed) {
        Random random = new Random(seed);
        double[] shared = random.doubles(ROWS, -2, 2).toArray();
        double[][] columns = new double[count][];
        Arrays.setAll(
                columns,
                c -> Arrays.stream(shared)
                        .map(value -> value + random.nextGaussian())
                        .toArray());
        return columns;
    }

    /** The evidence, about zero, of readings that these coefficients and noise make. */
    static Evidence evidence(double[][] columns, long seed, double... coefficients) {
        Random random = new Random(new Random(seed).nextLong());
        RealMatrix transposed = MatrixUtils.createRealMatrix(columns);
        double[] exact = transposed.preMultiply(Arrays.copyOf(coefficients, columns.length));
        double[] readings =
                Arrays.stream(exact).map(value -> value + random.nextGaussian()).toArray();
        return new Evidence(
                all(columns.length),
                new double[columns.length],
                transposed.multiplyTransposed(transposed).getData(),
                transposed.operate(readings),
                Cholesky.dot(readings, readings));
    }

    static int[] all(int count) {
        return IntStream.range(0, count).toArray();
    }

    static double chiSquare(Evidence evidence, BitSet terms) {
        return evidence.on(terms.stream().toArray()).leastChiSquare();
    }

    static BitSet toggled(BitSet terms, int... places) {
        BitSet other = (BitSet) terms.clone();
        Arrays.stream(places).forEach(other::flip);
        return other;
    }

    /** A plant whose one state x has the inputs a to f as its candidates, in that order. */
    static Plant plant(Knowledge knowledge) {
        List<String> inputs = List.of("a", "b", "c", "d", "e", "f");
        return Plant.of(
                Settings.builder()
                        .inputs(inputs)
                        .terms(inputs)
                        .knowledge(knowledge)
                        .build(),
                List.of("x", "a", "b", "c", "d", "e", "f"));
    }
}
