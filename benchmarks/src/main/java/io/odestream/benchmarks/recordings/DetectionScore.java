package io.odestream.benchmarks.recordings;

import io.odestream.solver.data.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.hipparchus.stat.StatUtils;

/**
 * How a method did on some runs. An incident that opens before a run's fault is a false alert, even if it is still open
 * when the fault comes. The first that opens afterwards detects the fault.
 *
 * @param delays for each fault that was detected, in samples
 * @param early false alerts in the runs with a fault
 * @param needless false alerts in the runs without one
 */
record DetectionScore(int faults, List<Double> delays, int early, int healthyRuns, int needless) {

    /** @param method gives the times at which it opens incidents, in order */
    static DetectionScore of(List<LabelledRun> runs, Function<List<Sample>, List<Double>> method) {
        List<Double> delays = new ArrayList<>();
        int faults = 0;
        int early = 0;
        int needless = 0;
        for (LabelledRun run : runs) {
            List<Double> opened = method.apply(run.samples());
            int before =
                    (int) opened.stream().filter(time -> time < run.onset()).count();
            if (before < opened.size()) {
                delays.add((opened.get(before) - run.onset()) / run.step());
            }
            if (run.hasFault()) {
                faults++;
                early += before;
            } else {
                needless += before;
            }
        }
        return new DetectionScore(faults, delays, early, runs.size() - faults, needless);
    }

    OptionalDouble medianDelay() {
        return delays.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(StatUtils.percentile(
                        delays.stream().mapToDouble(delay -> delay).toArray(), 50));
    }
}
