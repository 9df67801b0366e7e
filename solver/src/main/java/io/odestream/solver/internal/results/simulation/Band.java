package io.odestream.solver.internal.results.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** For each measured state, the range of the middle 95% of the draws at each row; empty without draws. */
public record Band(double[][] lower, double[][] upper, int lostDraws) {
    private static final double TAIL = 0.025;

    /**
     * Runs every draw of the coefficients from one start.
     *
     * @param centre the model's own run. If the drive is rough, the draws are moved by what that does to this run
     */
    static Band of(Scenario scenario, double[] start, double[][] draws, StepAllowance allowance, double[][] centre) {
        boolean exact = scenario.drive().knots().exact();
        int lanes = draws.length + (exact ? 0 : 1);
        double[][] coefficients = new double[lanes][];
        Arrays.setAll(coefficients, lane -> lane < draws.length ? draws[lane] : scenario.coefficients());
        double[][] starts = new double[lanes][];
        Arrays.fill(starts, start);
        Ensemble runs = new Ensemble(scenario, coefficients, starts, allowance);
        double[][] lower = new double[centre.length][];
        double[][] upper = new double[centre.length][];
        Arrays.setAll(lower, s -> Ensemble.filled(scenario.drive().rows(), Double.NaN));
        Arrays.setAll(upper, s -> lower[s].clone());
        for (int row = scenario.firstRow(); row < scenario.drive().rows(); row++) {
            runs.advanceTo(row);
            double[] signals = runs.signals();
            for (int s = 0; s < centre.length; s++) {
                double[] sorted = Arrays.stream(signals, s * lanes, s * lanes + draws.length)
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray();
                double shift = exact ? 0 : centre[s][row] - signals[s * lanes + draws.length];
                if (sorted.length > 0) {
                    lower[s][row] = shift + quantile(sorted, TAIL);
                    upper[s][row] = shift + quantile(sorted, 1 - TAIL);
                }
            }
        }
        return new Band(lower, upper, (int) IntStream.range(0, draws.length)
                .filter(lane -> !runs.isAlive(lane))
                .count());
    }

    /** Below the k-th of n sorted draws lies, on average, the share k / (n + 1) of their distribution. */
    private static double quantile(double[] sorted, double share) {
        int count = sorted.length;
        double place = Math.max(0, Math.min(count - 1, share * (count + 1) - 1));
        double below = sorted[(int) place];
        return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
    }
}
