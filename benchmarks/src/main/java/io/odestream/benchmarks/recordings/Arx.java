package io.odestream.benchmarks.recordings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The black box to beat: each output is linear in the inputs, now and in some rows before, and in the outputs of those rows. */
final class Arx {
    private static final int HIGHEST_ORDER = 16;

    /** The order is chosen on this last share of the training rows. */
    private static final double VALIDATION = 0.25;

    private final double[][] inputs;
    private final double[][] outputs;
    private final int order;

    private Arx(double[][] inputs, double[][] outputs, int order) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.order = order;
    }

    /**
     * One output's free run after the known rows. Its order, and whether the other outputs have a part in it, are those
     * whose free run does best on validation rows.
     */
    static double[] forecast(double[][] inputs, double[][] outputs, int output, int known) {
        int fitted = (int) ((1 - VALIDATION) * known);
        double[] best = new double[0];
        double least = Double.NEGATIVE_INFINITY;
        for (int order = 1; order <= HIGHEST_ORDER && 2 * order * (inputs.length + outputs.length) < fitted; order++) {
            for (boolean alone : new boolean[] {true, false}) {
                Arx arx = new Arx(inputs, alone ? new double[][] {outputs[output]} : outputs, order);
                double fit = ForecastBenchmark.fit(
                        outputs[output], arx.run(fitted, known)[alone ? 0 : output], fitted, known);
                if (fit > least) {
                    least = fit;
                    best = arx.run(known, outputs[0].length)[alone ? 0 : output];
                }
            }
        }
        return best;
    }

    /** Fits the rows before {@code from}, and runs on from there. */
    private double[][] run(int from, int to) {
        RealMatrix rows = MatrixUtils.createRealMatrix(IntStream.range(order, from)
                .mapToObj(row -> regressors(outputs, row))
                .toArray(double[][]::new));
        DecompositionSolver solver = new QRDecomposition(rows).getSolver();
        List<RealVector> coefficients = Arrays.stream(outputs)
                .map(values -> solver.solve(new ArrayRealVector(Arrays.copyOfRange(values, order, from))))
                .toList();
        double[][] run = Arrays.stream(outputs).map(double[]::clone).toArray(double[][]::new);
        for (int row = from; row < to; row++) {
            RealVector past = new ArrayRealVector(regressors(run, row));
            for (int output = 0; output < run.length; output++) {
                run[output][row] = coefficients.get(output).dotProduct(past);
            }
        }
        return run;
    }

    private double[] regressors(double[][] past, int row) {
        return Stream.of(
                        DoubleStream.of(1),
                        Arrays.stream(inputs).flatMapToDouble(values -> Arrays.stream(values, row - order, row + 1)),
                        Arrays.stream(past).flatMapToDouble(values -> Arrays.stream(values, row - order, row)))
                .flatMapToDouble(values -> values)
                .toArray();
    }
}
