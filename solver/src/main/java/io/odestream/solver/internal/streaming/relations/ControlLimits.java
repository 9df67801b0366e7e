package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FEWEST_SPANS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.GAIN_MEMORY;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.SHORT_HISTORY;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.SPANS_APART;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.TAIL;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.WANDER;

import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredChartLine;
import java.util.Arrays;
import java.util.Map;

/**
 * How far each {@link ChartStatistic} may go. A limit follows from the false-alert budget, and from what healthy rows
 * gave when they were held out of the fit.
 *
 * @param margins in the order of {@link ChartStatistic#ALL}; infinite for a statistic that is not tested yet
 */
record ControlLimits(double[] margins) {

    /**
     * Calibrates a chart.
     *
     * @param drives what the drivers gave in the rows of the residuals
     * @param rounding an error that may last, as that of a coarse sensor does
     */
    static ControlLimits of(
            LinearRelation relation, double[] residuals, double[] drives, double rounding, double budget) {
        double[][] distances = new double[ChartStatistic.ALL.size()][residuals.length];
        ResidualChart chart = new ResidualChart(relation, 0);
        for (int row = 0; row < residuals.length; row++) {
            chart.add(residuals[row], drives[row], 0);
            for (int i = 0; i < distances.length; i++) {
                distances[i][row] = chart.distance(i);
            }
        }
        double side = Statistics.rootMeanSquare(Arrays.stream(drives)
                .map(drive -> ResidualChart.side(drive, relation.drive()))
                .toArray());
        double chosen = relation.drivers().length == 0 ? 1 : 1 + Math.pow(SHORT_HISTORY / residuals.length, 2);
        double[] margins = new double[distances.length];
        Arrays.setAll(margins, i -> {
            ChartStatistic statistic = ChartStatistic.ALL.get(i);
            double each = switch (statistic) {
                case GAIN -> side > 0 ? side : 1;
                case SCATTER -> Math.sqrt(0.5);
                default -> Math.sqrt(1 + statistic.span / WANDER);
            };
            return rounding
                    + chosen
                            * margin(
                                    statistic,
                                    distances[i],
                                    each * relation.noise() / Math.sqrt(statistic.span),
                                    budget);
        });
        return new ControlLimits(margins);
    }

    /** @param inTheory the statistic's standard deviation in theory */
    private static double margin(ChartStatistic statistic, double[] healthy, double inTheory, double budget) {
        if (healthy.length < FEWEST_SPANS * statistic.span) {
            return Double.POSITIVE_INFINITY;
        }
        double tests = ChartStatistic.ALL.size() * 2.0 * RelationWatch.HORIZON / statistic.span;
        double deviations = ChiSquare.deviationsAt(budget / tests);
        int memory = statistic == ChartStatistic.GAIN ? GAIN_MEMORY : statistic.span;
        double freedom = healthy.length / (SPANS_APART * memory);
        // The first term of Fisher's expansion of Student's quantile: what a scale from few independent values costs.
        double student = deviations * (1 + (deviations * deviations + 1) / (4 * freedom));
        double peak = Math.max(inTheory, Arrays.stream(healthy).max().orElse(0));
        double decile = Math.max(inTheory, Statistics.quantile(healthy, 0.9));
        return Math.max(
                student * Math.max(inTheory, Statistics.rootMeanSquare(healthy)), peak * Math.pow(peak / decile, TAIL));
    }

    /** Stored limits. A statistic that they lack is not tested until the next fit. */
    static ControlLimits of(Map<String, StoredChartLine> lines) {
        return new ControlLimits(ChartStatistic.ALL.stream()
                .map(statistic -> lines.get(statistic.name()))
                .mapToDouble(line -> line == null ? Double.POSITIVE_INFINITY : line.margin())
                .toArray());
    }

    double margin(ChartStatistic statistic) {
        return margins[ChartStatistic.ALL.indexOf(statistic)];
    }
}
