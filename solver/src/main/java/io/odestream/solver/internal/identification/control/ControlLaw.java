package io.odestream.solver.internal.identification.control;

import static io.odestream.solver.internal.identification.control.ControlThresholds.BETTER_IF_SMOOTH;
import static io.odestream.solver.internal.identification.control.ControlThresholds.FLICKERS;
import static io.odestream.solver.internal.identification.control.ControlThresholds.MISSED;
import static io.odestream.solver.internal.identification.control.ControlThresholds.RESTLESS;
import static io.odestream.solver.internal.identification.control.ControlThresholds.SKIPPED;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests whether an input is a linear controller's output and nothing else. It is fitted by the states' recent readings,
 * their filtered values and their integrals. If that leaves only rounding at every reading, no set-point has moved, and
 * the plant's response to the input cannot be told from its response to the states.
 */
public final class ControlLaw {
    /** A controller may act on so many of the newest readings, and its own past is asked as far back. */
    private static final int RECENT = 5;

    /** The memories of filters that with those readings stand in for any filter on a derivative or a sensor. */
    private static final double[] MEMORIES = {0.35, 0.6, 0.75, 0.84, 0.9};

    private static final int PER_STATE = RECENT + MEMORIES.length + 1;

    /** Each block of so many readings has an offset of its own, since rounding and limits shift an integral for good. */
    private static final int BLOCK = 64;

    /** So many blocks are fitted, spread over the record; all are checked. */
    private static final int MOST_BLOCKS = 32;

    /** With fewer readings than this for each column, any input could be fitted. */
    private static final int READINGS_PER_COLUMN = 4;

    private final List<Series> states;
    private final Series input;
    private final int width;
    private final double usualGap;

    /** Each row holds the columns of the law, then the time, then the input's past, then the input. */
    private final List<List<double[]>> blocks = new ArrayList<>();

    private ControlLaw(List<Series> states, Series input) {
        this.states = states;
        this.input = input;
        width = PER_STATE * states.size() + 1;
        usualGap = usualGap(input);
    }

    /** Whether an input has no movement but what some states, each with readings, give it. */
    public static boolean determines(List<Series> states, Series input) {
        double[] u = input.values();
        long moves =
                IntStream.range(2, u.length).filter(k -> u[k - 1] != u[k - 2]).count();
        long turns = IntStream.range(2, u.length)
                .filter(k -> (u[k] - u[k - 1]) * (u[k - 1] - u[k - 2]) < 0)
                .count();
        boolean flickers = turns > FLICKERS * moves;
        return (flickers || moves > RESTLESS * u.length)
                && new ControlLaw(states, input).holds(flickers ? 1 : BETTER_IF_SMOOTH);
    }

    private boolean holds(double better) {
        gather();
        List<double[]> sample = IntStream.range(0, blocks.size())
                .filter(block -> block % (1 + blocks.size() / MOST_BLOCKS) == 0)
                .mapToObj(block -> centred(blocks.get(block)))
                .flatMap(List::stream)
                .toList();
        if (sample.size() < READINGS_PER_COLUMN * width + blocks.size()) {
            return false;
        }
        double[] law = fit(sample, 0, width);
        double byItself = Statistics.rootMeanSquare(errors(sample, fit(sample, width, width + RECENT)));
        double limit = Roughness.SPIKE * Math.hypot(rounding(law), MISSED * byItself);
        return better
                                * Math.max(
                                        Statistics.rootMeanSquare(errors(sample, law)),
                                        Compression.resolution(input) / Math.sqrt(12))
                        < byItself
                && blocks.stream()
                        .flatMapToDouble(block -> Arrays.stream(errors(centred(block), law)))
                        .allMatch(error -> Math.abs(error) <= limit)
                && (integrates(law, limit) || hasOneOffset(law, limit));
    }

    /** Cuts the readings into blocks, without those at which the input is at a limit. */
    private void gather() {
        DoubleSummaryStatistics range = Arrays.stream(input.values()).summaryStatistics();
        for (Series piece : unbroken()) {
            double[] filters = new double[width];
            List<double[]> block = new ArrayList<>();
            for (int k = 0; k < piece.size(); k++) {
                double[] row = row(piece, k, filters, block.isEmpty());
                filters = row;
                // A controller's filters remember the time before the piece for a while.
                boolean settled = k >= Math.min(BLOCK, Math.max(RECENT, piece.size() / 4));
                boolean free = piece.values()[k] > range.getMin() && piece.values()[k] < range.getMax();
                if (settled && free) {
                    block.add(row);
                }
                if (!block.isEmpty() && (!free || block.size() == BLOCK || k + 1 == piece.size())) {
                    blocks.add(block);
                    // Blocks share a reading, so that no move falls between two.
                    block = new ArrayList<>(free ? List.of(row) : List.of());
                }
            }
        }
    }

    /** The input in pieces within which no reading of it or of a state is missing. */
    private List<Series> unbroken() {
        Series answered = input;
        for (Series state : states) {
            double stale = (SKIPPED - 1) * usualGap + Math.max(0, usualGap(state) - usualGap);
            double[] times = answered.times();
            answered = answered.where(k ->
                    newest(state, times[k]) >= 0 && times[k] - state.times()[newest(state, times[k])] <= stale);
        }
        return answered.pieces(SKIPPED * usualGap);
    }

    private static double usualGap(Series series) {
        return Statistics.median(Statistics.steps(series.times()));
    }

    private static int newest(Series series, double time) {
        return series.firstFrom(Math.nextUp(time)) - 1;
    }

    private double[] row(Series piece, int k, double[] before, boolean opensABlock) {
        double[] row = new double[width + RECENT + 1];
        double step = opensABlock ? 0 : piece.times()[k] - piece.times()[k - 1];
        for (int state = 0; state < states.size(); state++) {
            Series readings = states.get(state);
            double value = readings.values()[newest(readings, piece.times()[k])] - readings.values()[0];
            int first = state * PER_STATE;
            for (int lag = 0; lag < RECENT; lag++) {
                row[first + lag] = lag == 0 || k == 0 ? value : before[first + lag - 1];
            }
            for (int filter = 0; filter < MEMORIES.length; filter++) {
                int at = first + RECENT + filter;
                row[at] = k == 0 ? value : value + MEMORIES[filter] * (before[at] - value);
            }
            row[integral(state)] = opensABlock ? 0 : before[integral(state)] + step * value;
        }
        row[width - 1] = opensABlock ? 0 : before[width - 1] + step;
        for (int lag = 0; lag <= RECENT; lag++) {
            row[width + RECENT - lag] = piece.values()[Math.max(k - lag, 0)];
        }
        return row;
    }

    private static int integral(int state) {
        return (state + 1) * PER_STATE - 1;
    }

    private static List<double[]> centred(List<double[]> block) {
        double[] mean = new double[block.get(0).length];
        block.forEach(row -> Arrays.setAll(mean, c -> mean[c] + row[c] / block.size()));
        return block.stream()
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(c -> row[c] - mean[c])
                        .toArray())
                .toList();
    }

    /** The least-squares weights of some columns for the last; zero for the others. */
    private static double[] fit(List<double[]> rows, int from, int to) {
        int target = rows.get(0).length - 1;
        double[][] products = new double[to][to];
        double[] shared = new double[to - from];
        for (double[] row : rows) {
            for (int i = from; i < to; i++) {
                shared[i - from] += row[i] * row[target];
                for (int j = from; j <= i; j++) {
                    products[i][j] += row[i] * row[j];
                }
            }
        }
        double[] weights = new double[target];
        System.arraycopy(
                new Cholesky(products, IntStream.range(from, to).toArray()).solve(shared), 0, weights, from, to - from);
        return weights;
    }

    private static double[] errors(List<double[]> rows, double[] weights) {
        return rows.stream()
                .mapToDouble(row -> row[weights.length] - Cholesky.dot(weights, row))
                .toArray();
    }

    /** The standard deviation that the rounding of the input and of the states leaves in a law. */
    private double rounding(double[] law) {
        double squares = Math.pow(Compression.resolution(input), 2);
        for (int state = 0; state < states.size(); state++) {
            double step = Compression.resolution(states.get(state));
            for (int lag = 0; lag < BLOCK; lag++) {
                squares += Math.pow(step * response(law, state, lag), 2);
            }
        }
        return Math.sqrt(squares / 12);
    }

    /** How much one reading of a state moves the input so many readings later. */
    private double response(double[] law, int state, int lag) {
        double response = (lag < RECENT ? law[state * PER_STATE + lag] : 0) + law[integral(state)] * usualGap;
        for (int filter = 0; filter < MEMORIES.length; filter++) {
            response +=
                    law[state * PER_STATE + RECENT + filter] * (1 - MEMORIES[filter]) * Math.pow(MEMORIES[filter], lag);
        }
        return response;
    }

    /** Whether a law has integral action, by which another set-point would show as a drift within each block. */
    private boolean integrates(double[] law, double limit) {
        return IntStream.range(0, states.size())
                .anyMatch(state -> Math.abs(law[integral(state)])
                                * BLOCK
                                * usualGap
                                * Math.sqrt(
                                        Statistics.variance(states.get(state).values()))
                        > limit);
    }

    /** Without it, another set-point shows only in the offset. */
    private boolean hasOneOffset(double[] law, double limit) {
        double[] direct = law.clone();
        IntStream.range(0, states.size()).forEach(state -> direct[integral(state)] = 0);
        direct[width - 1] = 0;
        DoubleSummaryStatistics offsets = blocks.stream()
                .mapToDouble(block -> Statistics.mean(errors(block, direct)))
                .summaryStatistics();
        return offsets.getMax() - offsets.getMin() <= 2 * limit;
    }
}
