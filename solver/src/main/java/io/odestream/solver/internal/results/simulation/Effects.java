package io.odestream.solver.internal.results.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How the signals of a run answer to a change of its start, by finite differences. */
final class Effects {
    /** The share of its spread by which a state is moved: far above the integrators' error. */
    private static final double NUDGE = 1e-3;

    /** An effect is followed until every state has less than this share of it left. */
    private static final double FADED = 1e-4;

    /** Hidden states whose time constants are within this factor fade together, so they are run together. */
    private static final double ALIKE = 4;

    private final Scenario scenario;
    private final double[] start;
    private final double[] spread;
    private final int rows;

    /** By state, row from the first, and equation; the rows end where the effect has faded. */
    private final Map<Integer, List<double[]>> effects = new HashMap<>();

    /**
     * @param spread how far each state moves
     * @param rows how many to follow at most
     */
    Effects(Scenario scenario, double[] start, double[] spread, int[] states, int rows) {
        this.scenario = scenario;
        this.start = start;
        this.spread = spread;
        this.rows = rows;
        Arrays.stream(states)
                .boxed()
                .collect(Collectors.groupingBy(this::pace))
                .values()
                .forEach(this::follow);
    }

    /** The change of a signal, so many rows after the first, for a unit change of a state. */
    double of(int state, int row, int equation) {
        List<double[]> byRow = effects.getOrDefault(state, List.of());
        return row < byRow.size() ? byRow.get(row)[equation] : 0;
    }

    private double pace(int state) {
        int lag = state - scenario.system().firstHidden();
        return lag < 0
                ? Double.POSITIVE_INFINITY
                : Math.floor(Math.log(scenario.system().lags().get(lag).timeConstant()) / Math.log(ALIKE));
    }

    private void follow(List<Integer> group) {
        int unmoved = group.size();
        double[][] coefficients = new double[unmoved + 1][];
        Arrays.fill(coefficients, scenario.coefficients());
        double[][] starts = new double[unmoved + 1][];
        Arrays.setAll(starts, lane -> start.clone());
        for (int lane = 0; lane < unmoved; lane++) {
            starts[lane][group.get(lane)] += NUDGE * spread[group.get(lane)];
        }
        Ensemble runs = new Ensemble(scenario, coefficients, starts, StepAllowance.ROUGH);
        boolean mayReturn = scenario.longestDelayOfAState() > 0;
        for (int row = 0; row < rows && (mayReturn || !haveFaded(runs, unmoved)); row++) {
            runs.advanceTo(scenario.firstRow() + row);
            double[] signals = runs.signals();
            for (int lane = 0; lane < unmoved; lane++) {
                double[] effect = new double[signals.length / starts.length];
                for (int s = 0; s < effect.length; s++) {
                    double change = signals[s * starts.length + lane] - signals[s * starts.length + unmoved];
                    effect[s] = Double.isFinite(change) ? change / (NUDGE * spread[group.get(lane)]) : 0;
                }
                effects.computeIfAbsent(group.get(lane), state -> new ArrayList<>())
                        .add(effect);
            }
        }
    }

    private boolean haveFaded(Ensemble runs, int unmoved) {
        for (int i = 0; i < spread.length; i++) {
            for (int lane = 0; lane < unmoved; lane++) {
                if (Math.abs(runs.value(i, lane) - runs.value(i, unmoved)) > FADED * NUDGE * spread[i]) {
                    return false;
                }
            }
        }
        return true;
    }
}
