package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Predictor;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds where one state's sensor has stood at one value for longer than a sound one would. */
record StuckReadings(int state, Series series, SignalProfile profile) {

    /** The runs of equal readings between two times that are too long for this sensor, or that go on from a known fault. */
    List<SensorMask> between(double start, double end, List<SensorMask> known) {
        List<SensorMask> found = new ArrayList<>();
        double[] values = series.values();
        int from = startOfRun(Math.min(series.firstFrom(start), values.length - 1));
        for (int to = from + 1; from >= 0 && from < values.length && series.times()[from] < end; from = to++) {
            while (to < values.length && values[to] == values[from]) {
                to++;
            }
            if (to - from > 1) {
                SensorMask mask = mask(from, series.times()[to - 1]);
                if (to - from >= profile.stuckRun() || known.stream().anyMatch(it -> it.runsInto(mask))) {
                    found.add(mask);
                }
            }
        }
        return found;
    }

    /** A coarse sensor may rightly stand still, so its newest run is a fault only if the model says that it should have moved. */
    Optional<SensorMask> against(HorizonProblem model, double noise, double now) {
        int from = startOfRun(series.size() - 1);
        boolean stuck = series.size() - from >= SensorWatch.LAG + profile.usualRun()
                && predictedMove(model, series.times()[from]) > Roughness.SPIKE * noise;
        return stuck ? Optional.of(mask(from, now)) : Optional.empty();
    }

    private int startOfRun(int reading) {
        int from = reading;
        while (from > 0 && series.values()[from - 1] == series.values()[from]) {
            from--;
        }
        return from;
    }

    private SensorMask mask(int from, double last) {
        return new SensorMask(state, Alert.Fault.STUCK, series.times()[from], Math.nextUp(last));
    }

    private double predictedMove(HorizonProblem model, double since) {
        int first = model.guess().firstFrom(since);
        double[][] nodes = new Predictor(model)
                .predict(
                        model.coefficients(),
                        Math.max(first - 1, 0),
                        model.guess().length())
                .nodes();
        return Arrays.stream(nodes)
                .skip(1)
                .mapToDouble(later -> Math.abs(later[state] - nodes[1][state]))
                .max()
                .orElse(0);
    }
}
