package io.odestream.solver.internal.results.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Improves a start by Gauss-Newton steps, so that the model's own run fits the first few readings. A smooth curve alone
 * is at its worst at the edge of the data, above all for a rate.
 */
final class StartFit {
    /** The guess is close and the run is short, so the problem is nearly linear. */
    private static final int STEPS = 4;

    /** The share of its scale by which a variable is moved to see its effect: far above the integrators' error. */
    private static final double NUDGE = 1e-4;

    /** A state stays within so many noise levels of its readings, or a poor model would start where the plant did not. */
    private static final double LEEWAY = 3;

    private final Scenario scenario;
    private final double[] times;

    /** By the number of their state. */
    private final Map<Integer, Opening> openings = new TreeMap<>();

    private final int[] free;

    /**
     * @param openings by the number of their equation; those of order 0 are passed over
     * @param free the variables to fit
     */
    StartFit(Scenario scenario, double[] times, Map<Integer, Opening> openings, int[] free) {
        this.scenario = scenario;
        this.times = times;
        openings.forEach(
                (equation, opening) -> this.openings.put(scenario.system().stateOf(equation), opening));
        this.openings.remove(-1);
        this.free = free;
    }

    double[] improve(double[] guess) {
        double[] best = guess;
        double bestMisfit = Double.POSITIVE_INFINITY;
        double[] start = guess;
        for (int step = 0; step <= STEPS && free.length > 0; step++) {
            List<double[]> rows = linearised(start);
            double[] errors = rows.stream().mapToDouble(row -> row[free.length]).toArray();
            double misfit = new ArrayRealVector(errors).getNorm();
            boolean finite = rows.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
            if (rows.isEmpty() || !finite || misfit >= bestMisfit) {
                break;
            }
            best = start;
            bestMisfit = misfit;
            double[][] effects =
                    rows.stream().map(row -> Arrays.copyOf(row, free.length)).toArray(double[][]::new);
            double[] change = new SingularValueDecomposition(MatrixUtils.createRealMatrix(effects))
                    .getSolver()
                    .solve(new ArrayRealVector(errors))
                    .toArray();
            start = moved(start, change, guess);
        }
        return best;
    }

    private double[] moved(double[] start, double[] change, double[] guess) {
        double[] moved = start.clone();
        for (int f = 0; f < free.length; f++) {
            int i = free[f];
            Opening opening = openings.get(i);
            boolean read = opening != null && opening.curve().knots().times()[0] <= times[scenario.firstRow()];
            double leeway = opening != null && read ? LEEWAY * opening.noise() : Double.POSITIVE_INFINITY;
            double wanted = start[i] + change[f] * scenario.scale()[i];
            moved[i] = Math.max(guess[i] - leeway, Math.min(guess[i] + leeway, wanted));
        }
        return moved;
    }

    /** For each reading, in scales: the effect of each free variable on it, then its error. */
    private List<double[]> linearised(double[] start) {
        double[][] coefficients = new double[free.length + 1][];
        Arrays.fill(coefficients, scenario.coefficients());
        double[][] starts = new double[free.length + 1][];
        Arrays.setAll(starts, lane -> start.clone());
        for (int f = 0; f < free.length; f++) {
            starts[f][free[f]] += NUDGE * scenario.scale()[free[f]];
        }
        Ensemble runs = new Ensemble(scenario, coefficients, starts, StepAllowance.FULL);
        List<double[]> rows = new ArrayList<>();
        for (int row = scenario.firstRow(); row < times.length; row++) {
            for (Map.Entry<Integer, Opening> entry : openings.entrySet()) {
                int reading = Arrays.binarySearch(entry.getValue().first().times(), times[row]);
                if (reading >= 0) {
                    runs.advanceTo(row);
                    rows.add(row(runs, entry.getKey(), entry.getValue().first().values()[reading]));
                }
            }
        }
        return rows;
    }

    private double[] row(Ensemble runs, int state, double reading) {
        double predicted = runs.value(state, free.length);
        double scale = scenario.scale()[state];
        double[] row = new double[free.length + 1];
        Arrays.setAll(row, f -> (runs.value(state, f) - predicted) / (NUDGE * scale));
        row[free.length] = (reading - predicted) / scale;
        return row;
    }
}
