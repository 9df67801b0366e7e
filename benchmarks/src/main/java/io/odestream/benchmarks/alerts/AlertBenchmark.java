package io.odestream.benchmarks.alerts;

import io.odestream.solver.data.BadInputException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Prints the tables of docs/accuracy.md. Arguments: the seeds for each cell and each quiet plant (5), the quiet horizons in
 * all (10,000), and the first seed (1).
 */
public final class AlertBenchmark {
    private static final double[] DRIFTS = {0.03, 0.1, 0.3};
    private static final double[] TERM_SIZES = {1 / 3.0, 1, 3};

    private AlertBenchmark() {}

    public static void run(List<String> arguments, PrintStream out) {
        int first = argument(arguments, 2, 1);
        List<Long> seeds = LongStream.range(first, first + (long) argument(arguments, 0, 5))
                .boxed()
                .toList();
        changes(seeds, out);
        quiet(seeds, argument(arguments, 1, 10_000), out);
    }

    private static int argument(List<String> arguments, int place, int usual) {
        if (arguments.size() > place && !arguments.get(place).matches("[1-9]\\d{0,8}")) {
            throw new BadInputException("the arguments are whole numbers from 1, unlike " + arguments.get(place));
        }
        return arguments.size() > place ? Integer.parseInt(arguments.get(place)) : usual;
    }

    private static void changes(List<Long> seeds, PrintStream out) {
        out.println("| plant | drift of 3% | drift of 10% | drift of 30% | small term | medium term | large term |");
        out.println("| --- | --- | --- | --- | --- | --- | --- |");
        List<AlertScore> all = new ArrayList<>();
        for (Subject subject : Subject.ALL) {
            List<List<AlertScore>> cells = cells(subject, seeds);
            cells.forEach(all::addAll);
            out.println(cells.stream()
                    .map(scores -> cell(scores, subject.period()))
                    .collect(Collectors.joining(" | ", "| " + subject.name() + " | ", " |")));
        }
        List<AlertScore> due = all.stream().filter(AlertScore::due).toList();
        out.printf(
                "%nOf %d changes worth an alert, %d were noticed and %d rightly named; in %d of all %d runs something wrong was said.%n%n",
                due.size(),
                due.stream().filter(score -> Double.isFinite(score.noticed())).count(),
                due.stream().filter(AlertScore::isRight).count(),
                all.stream().filter(score -> !score.wrong().isEmpty()).count(),
                all.size());
    }

    private static List<List<AlertScore>> cells(Subject subject, List<Long> seeds) {
        List<LearntPlant> runs =
                seeds.stream().map(seed -> LearntPlant.of(subject, seed)).toList();
        Stream<Function<LearntPlant, AlertScore>> drifts = Arrays.stream(DRIFTS)
                .mapToObj(drift ->
                        run -> run.after(subject.drifting(), subject.original(), subject.original() * (1 + drift)));
        Stream<Function<LearntPlant, AlertScore>> terms = Arrays.stream(TERM_SIZES)
                .mapToObj(size -> run -> run.after(subject.appearing(), 0, size * subject.medium()));
        return Stream.concat(drifts, terms)
                .map(change -> runs.stream().map(change).toList())
                .toList();
    }

    private static String cell(List<AlertScore> scores, double period) {
        String right = scores.stream().filter(AlertScore::isRight).count() + "/" + scores.size();
        return scores.get(0).due()
                ? String.join(
                        ", ",
                        right,
                        median(scores.stream().mapToDouble(score -> score.noticed() / period)),
                        median(scores.stream().mapToDouble(score -> score.named() / period)))
                : right + " quiet";
    }

    private static void quiet(List<Long> seeds, int horizons, PrintStream out) {
        out.println("| plant | periods to converge | quiet horizons | false alerts |");
        out.println("| --- | --- | --- | --- |");
        double each = (double) horizons / Subject.ALL.size() / seeds.size();
        for (Subject subject : Subject.ALL) {
            // The runs with a change have had the positive seeds' noise.
            List<QuietRun> runs = seeds.stream()
                    .map(seed -> QuietRun.of(subject, each, -seed))
                    .toList();
            out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.0f | %d |%n",
                    subject.name(),
                    median(runs.stream().mapToDouble(QuietRun::converged)),
                    Math.floor(runs.stream().mapToDouble(QuietRun::horizons).sum()),
                    runs.stream().mapToInt(QuietRun::alerts).sum());
        }
    }

    private static String median(DoubleStream periods) {
        double[] sorted = periods.sorted().toArray();
        double middle = sorted[sorted.length / 2];
        return Double.isInfinite(middle) ? "never" : String.format(Locale.ROOT, "%.1f", middle);
    }
}
