package io.odestream.benchmarks.recordings;

import io.odestream.solver.data.Sample;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The monitor to beat: control charts of T² and Q. They learn on the same schedule as odestream's relations, since charts
 * that are fitted only once stay in alarm as soon as a temperature has crept.
 */
final class PcaCharts {
    /** About as many rows as odestream needs before it watches. */
    private static final int FIRST_ROWS = 384;

    /** The most that its relations learn from. */
    private static final int NEWEST_ROWS = 2048;

    /** Like them, the charts are fitted again when the new rows are this share of those last fitted. */
    private static final double GROWTH = 0.25;

    /** An alarm ends after so many rows within the limits, so that one that comes and goes counts once. */
    private static final int CALM_ROWS = 30;

    /** After so many rows in alarm the charts start afresh from those rows, as odestream takes a new baseline. */
    private static final int LONGEST_ALARM = FIRST_ROWS;

    private final Rule rule;
    private final List<double[]> healthy = new ArrayList<>();
    private final List<double[]> inAlarm = new ArrayList<>();
    private @Nullable PrincipalComponents components;
    private int nextFit = FIRST_ROWS;
    private int beyond;
    private int within;

    /**
     * When the charts raise an alarm.
     *
     * @param widening the multiple of the 99% limits that a row must pass, on either chart
     * @param run how many rows in a row must do so
     */
    record Rule(double widening, int run) {
        /** The times at which alarms begin. */
        List<Double> alarms(List<Sample> samples) {
            PcaCharts charts = new PcaCharts(this);
            List<Double> times = new ArrayList<>();
            for (Sample sample : samples) {
                if (charts.alarmBegins(sample.values())) {
                    times.add(sample.time());
                }
            }
            return times;
        }
    }

    private PcaCharts(Rule rule) {
        this.rule = rule;
    }

    private boolean alarmBegins(double[] row) {
        boolean out = components != null && Math.max(components.tSquared(row), components.q(row)) > rule.widening();
        beyond = out ? beyond + 1 : 0;
        within = out ? 0 : within + 1;
        boolean begins = inAlarm.isEmpty() && beyond >= rule.run();
        if (begins || !inAlarm.isEmpty()) {
            holdBack(row);
        } else {
            learn(row);
        }
        return begins;
    }

    private void holdBack(double[] row) {
        inAlarm.add(row);
        if (within >= CALM_ROWS) {
            inAlarm.clear();
        } else if (inAlarm.size() >= LONGEST_ALARM) {
            healthy.clear();
            healthy.addAll(inAlarm);
            inAlarm.clear();
            beyond = 0;
            fit();
        }
    }

    private void learn(double[] row) {
        healthy.add(row);
        if (healthy.size() >= nextFit && beyond == 0) {
            fit();
        }
    }

    private void fit() {
        healthy.subList(0, Math.max(0, healthy.size() - NEWEST_ROWS)).clear();
        components = new PrincipalComponents(healthy);
        nextFit = (int) ((1 + GROWTH) * healthy.size());
    }
}
