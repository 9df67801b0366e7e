package io.odestream.benchmarks.ablation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs cases on the solver of its own class path. Its argument is a pattern of names; it prints the first fault. */
public final class CaseRunner {
    private CaseRunner() {}

    static List<AblationCase> matching(String pattern) {
        return Stream.<List<AblationCase>>of(
                        TextbookCases.all(),
                        ProcessCases.all(),
                        ForecastCases.all(),
                        RecordingCases.all(),
                        WatchCases.all(),
                        StreamCases.ALL)
                .flatMap(List::stream)
                .filter(it -> it.name().matches(pattern))
                .toList();
    }

    static Optional<String> faultOf(AblationCase trial) {
        try {
            return trial.fault().get().map(fault -> trial.name() + ": " + fault);
        } catch (RuntimeException e) {
            return Optional.of(trial.name() + ": " + e);
        }
    }

    public static void main(String[] args) {
        matching(args[0]).stream()
                .map(CaseRunner::faultOf)
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(System.out::print);
    }
}
