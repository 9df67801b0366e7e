package io.odestream.benchmarks.recordings;

import io.odestream.solver.data.Sample;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Samples that are healthy until a known fault begins. They end where an alert would come too late to detect it.
 *
 * @param onset the time of the fault's first sample; infinite if there is no fault
 */
record LabelledRun(List<Sample> samples, double onset) {

    static LabelledRun healthy(List<Sample> samples) {
        return new LabelledRun(samples, Double.POSITIVE_INFINITY);
    }

    /** @param deadline the time of the last sample at which an alert still detects the fault */
    static LabelledRun faulty(List<Sample> samples, double onset, double deadline) {
        return new LabelledRun(
                samples.stream().filter(sample -> sample.time() <= deadline).toList(), onset);
    }

    boolean hasFault() {
        return Double.isFinite(onset);
    }

    /** The usual time between samples. */
    double step() {
        return StatUtils.percentile(
                IntStream.range(1, samples.size())
                        .mapToDouble(row ->
                                samples.get(row).time() - samples.get(row - 1).time())
                        .toArray(),
                50);
    }
}
