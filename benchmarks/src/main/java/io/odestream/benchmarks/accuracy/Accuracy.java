package io.odestream.benchmarks.accuracy;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.settings.Settings;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** Prints the last table of docs/accuracy.md. */
public final class Accuracy {
    /** As many as the paper's figures rest on. */
    private static final int DRAWS = 10;

    /** Each cell's draws have the seeds from this one up. */
    private static final long FIRST_SEED = 1001;

    private final PrintStream out;
    private final int draws;

    private Accuracy(PrintStream out, int draws) {
        this.out = out;
        this.draws = draws;
    }

    /** The one optional argument is the number of draws in a cell. */
    public static void run(List<String> arguments, PrintStream out) {
        if (arguments.size() > 1 || !arguments.stream().allMatch(word -> word.matches("[1-9]\\d{0,3}"))) {
            throw new BadInputException(
                    "accuracy takes a number of draws from 1 to 9999, or nothing, not " + arguments);
        }
        new Accuracy(out, arguments.isEmpty() ? DRAWS : Integer.parseInt(arguments.get(0))).print();
    }

    private void print() {
        out.println("| system | noise σ | method | exact | coefficient error | trajectory MSE | the paper reports |");
        out.println("| --- | --: | --- | --: | --: | --: | --- |");
        for (Experiment experiment : Experiment.ALL) {
            double highest = experiment.plant().noise();
            row(experiment, highest, "default", Experiment.defaults(), experiment.claim());
            row(experiment, highest, "paper, table's stride", experiment.published(), experiment.claim());
            row(experiment, highest / 10, "default", Experiment.defaults(), "exact");
            row(experiment, highest / 10, "paper, half overlap", experiment.halfOverlapping(), "exact");
        }
    }

    private void row(Experiment experiment, double noise, String method, Settings settings, String claim) {
        List<Outcome> outcomes = LongStream.range(FIRST_SEED, FIRST_SEED + draws)
                .mapToObj(seed -> Outcome.ofDraw(experiment, noise, settings, seed))
                .toList();
        double error = outcomes.stream()
                .mapToDouble(Outcome::coefficientError)
                .average()
                .orElseThrow();
        double squared =
                outcomes.stream().mapToDouble(Outcome::squaredError).average().orElseThrow();
        out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %d/%d | %.3f%% | %s | %s |%n",
                experiment.name(),
                new BigDecimal(noise, new MathContext(2)).stripTrailingZeros().toPlainString(),
                method,
                outcomes.stream().filter(Outcome::exact).count(),
                draws,
                100 * error,
                Double.isFinite(squared) ? String.format(Locale.ROOT, "%.1e", squared) : "a run blew up",
                claim);
    }
}
