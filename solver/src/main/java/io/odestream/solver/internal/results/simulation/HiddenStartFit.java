package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.realisation.Realisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;

/**
 * Fits the start of a model with hidden states to the readings of the first few time constants. It is the most probable
 * start, given that hidden states are expected near rest and measured ones near their first readings, and that the model's
 * errors last and so do not average out as noise does.
 */
final class HiddenStartFit {
    /** After so many of the longest chain of time constants, a start has no effect left to learn from. */
    private static final double TIME_CONSTANTS = 6;

    /** Enough readings to average the noise, however quick the lags are. */
    private static final int FEWEST_ROWS = 20;

    /** No model is trusted to less than this share of a signal's movement, however exact the readings are. */
    private static final double MODEL_ERROR = 0.01;

    /** Gauss-Newton steps for a model that is not linear in its states. */
    private static final int STEPS = 5;

    /** The size of the errors and the start depend on each other, and settle in so many rounds. */
    private static final int REWEIGHTINGS = 3;

    private final Scenario scenario;
    private final Map<Integer, Opening> openings;
    private final int[] free;
    private final double[] guess;
    private final double[] times;
    private final double[] spread;
    private final Map<Integer, Double> leastError = new HashMap<>();
    private final double[] doubt;

    /** One reading: its error in a run, and the effect on it of each free state, in units of that state's doubt. */
    private record ReadingError(double error, double[] effects) {}

    /**
     * @param openings by the number of their equation; not empty
     * @param guess with the hidden states at rest
     * @param trial the run from the guess
     */
    HiddenStartFit(
            Scenario scenario,
            double[] rows,
            Map<Integer, Opening> openings,
            int[] free,
            double[] guess,
            FreeRun trial) {
        this.scenario = scenario;
        this.openings = openings;
        this.free = free;
        this.guess = guess;
        times = window(Arrays.copyOfRange(rows, scenario.firstRow(), rows.length));
        spread = new double[guess.length];
        Arrays.setAll(spread, i -> Math.max(Start.movement(trial.values(i), guess[i]), scenario.scale()[i]));
        openings.forEach((equation, opening) -> leastError.put(
                equation,
                MODEL_ERROR
                        * Math.max(
                                Start.movement(trial.signal(equation), trial.signal(equation)[scenario.firstRow()]),
                                Math.sqrt(Statistics.variance(opening.readings().values())))));
        doubt = Arrays.stream(free)
                .mapToDouble(state -> doubt(state, rows, trial))
                .toArray();
    }

    private double[] window(double[] rows) {
        double memory = scenario.system().lags().stream()
                .mapToDouble(HiddenStartFit::memory)
                .max()
                .orElse(0);
        double wanted = Math.max(rows[0] + TIME_CONSTANTS * memory, rows[Math.min(FEWEST_ROWS, rows.length) - 1]);
        double lastRead = openings.values().stream()
                .flatMapToDouble(opening -> Arrays.stream(opening.readings().times()))
                .max()
                .orElseThrow();
        return Arrays.stream(rows)
                .filter(time -> time <= Math.max(rows[0], Math.min(wanted, lastRead)))
                .toArray();
    }

    private static double memory(Expr formula) {
        double own = formula instanceof Expr.Lag lag ? lag.timeConstant() : 0;
        return own
                + formula.parts().stream()
                        .mapToDouble(HiddenStartFit::memory)
                        .max()
                        .orElse(0);
    }

    /**
     * How far a state may be from its guess. Readings that span only a share of a hidden state's time constant cannot tell
     * it from an error of the model, so it gets only that share of its spread. As the share grows, the spread
     * becomes that of what drives it, which may have stood anywhere before.
     */
    private double doubt(int state, double[] rows, FreeRun trial) {
        Realisation system = scenario.system();
        if (state >= system.firstHidden()) {
            double watched = times[times.length - 1] - times[0];
            double timeConstant =
                    system.lags().get(state - system.firstHidden()).timeConstant();
            double share = Math.min(1, watched / timeConstant);
            return share * Math.max(spread[state], share * sourceSpread(trial.values(state), rows, timeConstant));
        }
        return openings.entrySet().stream()
                .filter(entry -> system.stateOf(entry.getKey()) == state)
                .filter(entry -> entry.getValue().readings().times()[0] <= times[0])
                .mapToDouble(entry -> entry.getValue().noise())
                .findFirst()
                .orElse(spread[state]);
    }

    /** The deviation of {@code z + τ z'}. */
    private static double sourceSpread(double[] lag, double[] rows, double timeConstant) {
        return Math.sqrt(Statistics.variance(IntStream.range(1, rows.length)
                .mapToDouble(row -> lag[row] + timeConstant * (lag[row] - lag[row - 1]) / (rows[row] - rows[row - 1]))
                .filter(Double::isFinite)
                .toArray()));
    }

    double[] start() {
        Scenario rough = scenario.rough();
        boolean linear = scenario.system().isLinearInStates();
        double[] best = new double[free.length];
        double[] moves = best;
        double bestMisfit = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= STEPS; step++) {
            Map<Integer, List<ReadingError>> residuals = residuals(moved(moves), rough);
            double misfit = misfit(residuals);
            if (!(misfit < bestMisfit)) {
                break;
            }
            best = moves;
            bestMisfit = misfit;
            moves = mostProbable(residuals, moves);
            if (linear) {
                return moved(moves);
            }
        }
        return moved(best);
    }

    private double[] moved(double[] moves) {
        double[] start = guess.clone();
        for (int f = 0; f < free.length; f++) {
            start[free[f]] += moves[f] * doubt[f];
        }
        return start;
    }

    private Map<Integer, List<ReadingError>> residuals(double[] start, Scenario rough) {
        Effects effects = new Effects(rough, start, spread, free, times.length);
        Ensemble run = new Ensemble(
                scenario, new double[][] {scenario.coefficients()}, new double[][] {start}, StepAllowance.ROUGH);
        Map<Integer, List<ReadingError>> residuals = new TreeMap<>();
        for (int row = 0; row < times.length; row++) {
            run.advanceTo(scenario.firstRow() + row);
            double[] signals = run.signals();
            for (Map.Entry<Integer, Opening> entry : openings.entrySet()) {
                int equation = entry.getKey();
                Series readings = entry.getValue().readings();
                int reading = Arrays.binarySearch(readings.times(), times[row]);
                if (reading >= 0 && (!run.isAlive(0) || Double.isFinite(signals[equation]))) {
                    double[] effect = new double[free.length];
                    for (int f = 0; f < free.length; f++) {
                        effect[f] = effects.of(free[f], row, equation) * doubt[f];
                    }
                    residuals
                            .computeIfAbsent(equation, none -> new ArrayList<>())
                            .add(new ReadingError(readings.values()[reading] - signals[equation], effect));
                }
            }
        }
        return residuals;
    }

    /** The sum of the logarithms of the signals' mean square errors, which no choice of units reorders. */
    private static double misfit(Map<Integer, List<ReadingError>> residuals) {
        return residuals.values().stream()
                .mapToDouble(signal -> Math.log(Double.MIN_NORMAL
                        + signal.stream()
                                .mapToDouble(one -> one.error() * one.error())
                                .sum()))
                .sum();
    }

    /** Minimises {@code |moves|² + Σ error² / variance} for the linearised errors. */
    private double[] mostProbable(Map<Integer, List<ReadingError>> residuals, double[] from) {
        int size = free.length;
        double[] step = new double[size];
        for (int round = 0; round < REWEIGHTINGS; round++) {
            double[][] curvature = MatrixUtils.createRealIdentityMatrix(size).getData();
            double[] pull = Arrays.stream(from).map(move -> -move).toArray();
            for (Map.Entry<Integer, List<ReadingError>> signal : residuals.entrySet()) {
                double least = Math.max(
                        leastError.getOrDefault(signal.getKey(), 0.0),
                        Objects.requireNonNull(openings.get(signal.getKey())).noise());
                double variance = Math.max(least * least, round == 0 ? 0 : lastingVariance(signal.getValue(), step));
                for (ReadingError residual : variance > 0 ? signal.getValue() : List.<ReadingError>of()) {
                    add(residual, 1 / variance, curvature, pull);
                }
            }
            step = new Cholesky(curvature, IntStream.range(0, size).toArray()).solve(pull);
        }
        return MathArrays.ebeAdd(from, step);
    }

    private static void add(ReadingError residual, double weight, double[][] curvature, double[] pull) {
        double[] effects = residual.effects();
        for (int i = 0; i < effects.length; i++) {
            pull[i] += weight * effects[i] * residual.error();
            for (int j = 0; j <= i; j++) {
                curvature[i][j] += weight * effects[i] * effects[j];
            }
        }
    }

    /** The variance of the errors after a step, times the (1 + ρ) / (1 − ρ) readings that are worth one independent one. */
    private static double lastingVariance(List<ReadingError> residuals, double[] step) {
        double[] errors = residuals.stream()
                .mapToDouble(one -> one.error() - Cholesky.dot(one.effects(), step))
                .toArray();
        double squares = Cholesky.dot(errors, errors);
        double successive = IntStream.range(1, errors.length)
                .mapToDouble(i -> errors[i] * errors[i - 1])
                .sum();
        double alike = squares > 0 ? (squares + successive) / (squares - successive) : 1;
        return squares / errors.length * Math.max(1, Math.min(errors.length, alike));
    }
}
