package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.OUTLYING;

import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredChartLine;
import java.util.Map;
import java.util.TreeMap;

/** Exponentially weighted averages of a relation's residuals, each less what is allowed for. */
final class ResidualChart {

    private static final int JUMP = ChartStatistic.ALL.indexOf(ChartStatistic.JUMP);
    private static final int STEP = ChartStatistic.ALL.indexOf(ChartStatistic.STEP);
    private static final int SHIFT = ChartStatistic.ALL.indexOf(ChartStatistic.SHIFT);
    private static final int CREEP = ChartStatistic.ALL.indexOf(ChartStatistic.CREEP);
    private static final int GAIN = ChartStatistic.ALL.indexOf(ChartStatistic.GAIN);
    private static final int SCATTER = ChartStatistic.ALL.indexOf(ChartStatistic.SCATTER);
    private static final double[] WEIGHTS =
            ChartStatistic.ALL.stream().mapToDouble(it -> it.weight).toArray();

    private final double usualScatter;
    private final double usualDrive;

    /** Wear below {@code min-change} leaves an offset of about this, which only the long means are sharp enough to see. */
    private final double slack;

    /** In the order of {@link ChartStatistic#ALL}; the scatter's is a mean square. */
    private final double[] means = new double[ChartStatistic.ALL.size()];

    private final double[] allowances = new double[means.length];

    /** A chart at rest. */
    ResidualChart(LinearRelation relation, double minChange) {
        usualScatter = relation.noise();
        usualDrive = relation.drive();
        slack = minChange * usualDrive;
        means[SCATTER] = usualScatter * usualScatter;
    }

    void add(double residual, double drive, double allowance) {
        add(JUMP, residual, allowance);
        add(STEP, residual, allowance);
        add(SHIFT, residual, allowance + slack);
        add(CREEP, residual, allowance + slack);
        double side = side(drive, usualDrive);
        add(GAIN, side * residual, Math.abs(side) * allowance);
        double beyond = Math.min(Math.max(0, Math.abs(residual - means[SHIFT]) - allowance), OUTLYING * usualScatter);
        add(SCATTER, beyond * beyond, 0);
    }

    private void add(int i, double value, double allowance) {
        double weight = WEIGHTS[i];
        means[i] += weight * (value - means[i]);
        allowances[i] += weight * (allowance - allowances[i]);
    }

    /** From -1 to 1: how clearly the drivers push the signal down or up. */
    static double side(double drive, double usualDrive) {
        return drive == 0 ? 0 : drive / Math.sqrt(drive * drive + usualDrive * usualDrive);
    }

    /** How far the statistic at a place in {@link ChartStatistic#ALL} is from where it would be if nothing were wrong. */
    double distance(int i) {
        return i == SCATTER ? Math.sqrt(means[i]) - usualScatter : Math.max(0, Math.abs(means[i]) - allowances[i]);
    }

    /** The furthest of those as a share of its limit. */
    double score(ControlLimits limits) {
        double score = 0;
        for (int i = 0; i < means.length; i++) {
            double distance = distance(i);
            score = distance > score * limits.margins()[i] ? distance / limits.margins()[i] : score;
        }
        return score;
    }

    /** Adds each statistic's size, in units of the noise, and the names of those that are beyond some widened limits. */
    void measure(String signal, ControlLimits limits, double width, Severity into) {
        for (int i = 0; i < means.length; i++) {
            String name = ChartStatistic.ALL.get(i) + " " + signal;
            into.sizes().put(name, Math.max(distance(i), 0) / usualScatter);
            if (distance(i) >= width * limits.margins()[i]) {
                into.breached().add(name);
            }
        }
    }

    Map<String, StoredChartLine> stored(ControlLimits limits) {
        Map<String, StoredChartLine> lines = new TreeMap<>();
        for (int i = 0; i < means.length; i++) {
            lines.put(
                    ChartStatistic.ALL.get(i).name(),
                    new StoredChartLine(limits.margins()[i], means[i], allowances[i]));
        }
        return lines;
    }

    void resume(Map<String, StoredChartLine> lines) {
        lines.forEach((name, line) -> {
            int i = ChartStatistic.ALL.indexOf(ChartStatistic.valueOf(name));
            means[i] = line.mean();
            allowances[i] = line.allowance();
        });
    }
}
