package io.odestream.benchmarks;

import io.odestream.benchmarks.ablation.AblationBenchmark;
import io.odestream.benchmarks.accuracy.Accuracy;
import io.odestream.benchmarks.alerts.AlertBenchmark;
import io.odestream.benchmarks.recordings.FaultBenchmark;
import io.odestream.benchmarks.recordings.ForecastBenchmark;
import io.odestream.benchmarks.speed.SpeedBenchmark;
import io.odestream.solver.data.BadInputException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Runs the benchmark that the first argument names. */
public final class Benchmarks {
    private static final List<NamedMeasurement> BENCHMARKS = List.of(
            new NamedMeasurement(
                    "recordings", "forecasts of the public recordings in a folder, beside ARX", ForecastBenchmark::run),
            new NamedMeasurement(
                    "faults", "alerts on the public recordings in a folder, beside PCA charts", FaultBenchmark::run),
            new NamedMeasurement("accuracy", "both methods on the four systems of the paper", Accuracy::run),
            new NamedMeasurement("alerts", "delay and naming of changes, and false alerts", AlertBenchmark::run),
            new NamedMeasurement(
                    "ablation", "what goes wrong without each threshold and repair", AblationBenchmark::run),
            new NamedMeasurement("speed", "time and memory, of the solver and through Kafka", SpeedBenchmark::run));

    private Benchmarks() {}

    /** Prints its results, and nothing else, to {@code out}. */
    private interface Measurement {
        void run(List<String> arguments, PrintStream out) throws Exception;
    }

    private record NamedMeasurement(String name, String summary, Measurement benchmark) {}

    public static void main(String[] args) throws Exception {
        Optional<NamedMeasurement> named = BENCHMARKS.stream()
                .filter(entry -> args.length > 0 && entry.name().equals(args[0]))
                .findFirst();
        if (named.isEmpty()) {
            System.err.println("Usage: ./benchmark NAME [ARGUMENT...]");
            BENCHMARKS.forEach(entry -> System.err.printf("  %-12s%s%n", entry.name(), entry.summary()));
            System.exit(2);
        }
        try {
            named.get().benchmark().run(Arrays.asList(args).subList(1, args.length), System.out);
        } catch (BadInputException e) {
            System.err.println("benchmark: " + e.getMessage());
            System.exit(2);
        }
    }
}
