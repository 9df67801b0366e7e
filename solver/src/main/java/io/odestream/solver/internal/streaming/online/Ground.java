package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.preparation.signals.Run;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The range in which each signal has been while a law held, in the order of {@link Run#signals()}. */
record Ground(double[] lowest, double[] highest) {
    static Ground of(Run run) {
        List<DoubleSummaryStatistics> ranges = run.signals().stream()
                .map(series -> Arrays.stream(series.values()).summaryStatistics())
                .toList();
        return new Ground(
                ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
                ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray());
    }

    Ground plus(Run run) {
        Ground more = of(run);
        Arrays.setAll(more.lowest, signal -> Math.min(lowest[signal], more.lowest[signal]));
        Arrays.setAll(more.highest, signal -> Math.max(highest[signal], more.highest[signal]));
        return more;
    }

    boolean holds(Run run) {
        Ground other = of(run);
        return IntStream.range(0, lowest.length)
                .allMatch(signal -> other.lowest[signal] >= lowest[signal] && other.highest[signal] <= highest[signal]);
    }
}
