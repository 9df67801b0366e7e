package io.odestream.benchmarks.ablation;

import io.odestream.benchmarks.processes.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Prints what goes wrong without each threshold and repair. The arguments are parts of the names of those to try, and none
 * means all. {@code cases PATTERN} runs cases on the solver as it is, which must get all of them right.
 */
public final class AblationBenchmark {
    /** Some thresholds are what ends a loop. */
    private static final int PATIENCE_MINUTES = 5;

    private AblationBenchmark() {}

    public static void run(List<String> arguments, PrintStream out) throws IOException, InterruptedException {
        if (!arguments.isEmpty() && arguments.get(0).equals("cases")) {
            CaseRunner.matching(arguments.size() > 1 ? arguments.get(1) : ".*")
                    .forEach(it -> out.println(CaseRunner.faultOf(it).orElse(it.name() + ": right")));
            return;
        }
        Path home = Path.of(System.getProperty("odestream.home", "."));
        SolverSources sources = SolverSources.in(home);
        out.println("| without | what goes wrong |");
        out.println("| --- | --- |");
        for (Ablation ablation : Ablation.all(home)) {
            if (arguments.isEmpty() || arguments.stream().anyMatch(ablation.name()::contains)) {
                String fault = faultWithout(ablation, sources);
                out.printf("| `%s` | %s |%n", ablation.name(), fault.isEmpty() ? "**nothing**" : fault);
            }
        }
    }

    private static String faultWithout(Ablation ablation, SolverSources sources)
            throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            sources.compile(ablation, scratch.path());
            Path output = scratch.path().resolve("fault");
            Process runner = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:+UseSerialGC",
                            "-Dfile.encoding=UTF-8",
                            "-cp",
                            scratch.path() + File.pathSeparator + System.getProperty("java.class.path"),
                            CaseRunner.class.getName(),
                            ablation.cases())
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (!runner.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                runner.destroyForcibly().waitFor();
                return "no end within " + PATIENCE_MINUTES + " minutes";
            }
            return runner.exitValue() == 0
                    ? Files.readString(output)
                    : "the cases end with status " + runner.exitValue();
        }
    }
}
