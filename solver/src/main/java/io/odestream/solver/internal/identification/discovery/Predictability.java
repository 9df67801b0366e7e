package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_UNEXPLAINED_IF_EXACT;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Stepwise;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * Tells, for a small part of what a search costs, which states no equation could be trusted for. It asks of a regression what
 * {@link Assessment} asks of equations, and gives it every advantage: the state's own past, the other signals up to the end of
 * the span that is predicted, whichever span suits it best, and more than a fair allowance for noise.
 */
public final class Predictability {
    /** Spans of the state's own past, which let a smooth curve be extended. */
    private static final int OWN_LAGS = 3;

    /** Spans of an input's past, which cover its dead time. */
    private static final int INPUT_LAGS = 24;

    /** More rows would sharpen nothing that a threshold needs. */
    private static final int MOST_ROWS = 300;

    private final Dataset data;
    private final double step;
    private final List<double[]> signals;
    private final double[] missed;

    private Predictability(Dataset data) {
        this.data = data;
        Run run = data.run();

        // Long outages would take more points than there are readings.
        int points = (int) Math.min(
                2L * data.busiest().size(),
                Math.round((run.end() - run.start()) / data.survey().spacing()));
        step = (run.end() - run.start()) / points;
        signals = Stream.concat(
                        run.states().stream().map(state -> new InputCurve(state, InputShape.LINEAR)),
                        run.inputs().stream())
                .map(curve -> IntStream.range(0, points)
                        .mapToDouble(i -> curve.readings().size() == 0 ? 0 : curve.at(run.start() + i * step))
                        .toArray())
                .toList();
        missed = IntStream.range(0, run.states().size())
                .mapToDouble(this::missed)
                .toArray();
    }

    /** Of some data; in those where nothing moves, every state passes. */
    public static Predictability of(Dataset data) {
        return new Predictability(data);
    }

    /** The states that mostly move by something that is not measured. */
    public List<String> lacking() {
        return IntStream.range(0, missed.length)
                .filter(state -> missed[state] > MOST_UNEXPLAINED_IF_EXACT)
                .mapToObj(data.plant().variables().states()::get)
                .toList();
    }

    /** How much of a search's work the data deserve: from 0 where a state is lacking to 1 where all are wholly predicted. */
    public double promise() {
        return Math.max(0, 1 - Arrays.stream(missed).max().orElse(0) / MOST_UNEXPLAINED_IF_EXACT);
    }

    /** Over the span that suits the state best; 0 if noise hides its movement over all of them. */
    private double missed(int state) {
        SignalProfile profile = data.survey().profile(state);
        return IntStream.iterate(
                        (int) Math.max(1, Math.round(profile.spacing() / step)),
                        span -> span * step <= profile.period() / 2
                                && signals.get(state).length / span >= Advice.FEWEST_READINGS + OWN_LAGS,
                        span -> 2 * span)
                .mapToDouble(span -> missed(
                        state,
                        span,
                        2 * profile.noise() * profile.noise() * Math.min(1, profile.spacing() / (span * step))))
                .filter(share -> !Double.isNaN(share))
                .map(share -> Math.max(0, share))
                .min()
                .orElse(0);
    }

    /**
     * What is missed of the state's mean over the next span, as a share of what a forecast with no dynamics would miss. NaN if noise hides the movement over such a span.
     */
    private double missed(int state, int span, double noise) {
        double[] own = means(signals.get(state), span);
        int[] rows = IntStream.iterate(OWN_LAGS, row -> row < own.length, row -> row + 1 + own.length / MOST_ROWS)
                .toArray();
        double[] target = lagged(own, rows, 0);
        List<double[]> columns = new ArrayList<>();
        IntStream.rangeClosed(1, OWN_LAGS).forEach(lag -> columns.add(lagged(own, rows, lag)));
        double naive = naive(target, columns);
        if (!(naive > 2 * noise)) {
            return Double.NaN;
        }
        for (int other = 0; other < signals.size(); other++) {
            double[] values = means(signals.get(other), span);
            int lags = other == state ? 0 : other < data.run().states().size() ? 2 : INPUT_LAGS;
            IntStream.range(0, lags).forEach(lag -> columns.add(lagged(values, rows, lag)));
        }
        return (residual(columns, target) - noise) / (naive - noise);
    }

    /** The variance that is left by taking the state to be at its average, or to stay at the mean of its last few values. */
    private static double naive(double[] target, List<double[]> past) {
        double least = Statistics.variance(target);
        double[] sum = new double[target.length];
        for (int lags = 1; lags <= past.size(); lags++) {
            sum = MathArrays.ebeAdd(sum, past.get(lags - 1));
            least = Math.min(
                    least, Statistics.variance(MathArrays.ebeSubtract(target, MathArrays.scale(1.0 / lags, sum))));
        }
        return least;
    }

    /** The variance that is left by the columns which pay their price. */
    private static double residual(List<double[]> columns, double[] target) {
        int count = columns.size();
        List<double[]> centred = columns.stream().map(Predictability::centred).toList();
        double[] errors = centred(target);
        double[][] products = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = Cholesky.dot(centred.get(i), centred.get(j));
                products[j][i] = products[i][j];
            }
        }
        Evidence evidence = new Evidence(
                IntStream.range(0, count).toArray(),
                new double[count],
                products,
                centred.stream()
                        .mapToDouble(column -> Cholesky.dot(column, errors))
                        .toArray(),
                Cholesky.dot(errors, errors));
        double[] prices = new double[count];
        Arrays.setAll(
                prices, column -> column < OWN_LAGS ? Double.NEGATIVE_INFINITY : Prices.of(target.length, count, 0));
        int[] own = IntStream.range(0, OWN_LAGS).toArray();
        double variance = MOST_UNEXPLAINED_IF_EXACT * evidence.on(own).leastChiSquare() / target.length;
        int[] chosen = variance > 0 ? Stepwise.select(evidence.times(1 / variance), prices, own) : own;
        return evidence.on(chosen).leastChiSquare() / Math.max(1, target.length - chosen.length - 1);
    }

    private static double[] centred(double[] values) {
        double mean = Statistics.mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double[] means(double[] values, int span) {
        double[] means = new double[values.length / span];
        for (int i = 0; i < means.length * span; i++) {
            means[i / span] += values[i] / span;
        }
        return means;
    }

    /** Before the record a signal has its first value. */
    private static double[] lagged(double[] values, int[] rows, int lag) {
        return Arrays.stream(rows)
                .mapToDouble(row -> values[Math.max(0, row - lag)])
                .toArray();
    }
}
