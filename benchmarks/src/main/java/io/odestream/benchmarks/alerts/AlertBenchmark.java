package io.odestream.benchmarks.alerts;

import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.TermRef;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Prints the tables of docs/accuracy.md. Arguments: the seeds for each cell (5), and the quiet horizons in all (10,000). */
public final class AlertBenchmark {
    private static final double[] DRIFTS = {0.03, 0.1, 0.3};
    private static final double[] TERM_SIZES = {1 / 3.0, 1, 3};

    private AlertBenchmark() {}

    public static void run(List<String> arguments, PrintStream out) {
        int seeds = arguments.isEmpty() ? 5 : Integer.parseInt(arguments.get(0));
        int quietHorizons = arguments.size() < 2 ? 10_000 : Integer.parseInt(arguments.get(1));
        out.println("| plant | drift of 3% | drift of 10% | drift of 30% | small term | medium term | large term |");
        out.println("| --- | --- | --- | --- | --- | --- | --- |");
        List<Trial> worthAnAlert = new ArrayList<>();
        for (Subject subject : Subject.ALL) {
            StringBuilder row = new StringBuilder("| " + subject.name() + " |");
            for (double drift : DRIFTS) {
                List<Trial> trials = trials(subject, subject.drifting(), subject.original() * (1 + drift), seeds);
                boolean worthIt = drift > subject.settings().alerting().minChange();
                worthAnAlert.addAll(worthIt ? trials : List.of());
                row.append(
                        worthIt
                                ? cell(trials)
                                : " "
                                        + trials.stream()
                                                .filter(t -> Double.isInfinite(t.noticed()))
                                                .count() + "/" + seeds + " quiet |");
            }
            for (double size : TERM_SIZES) {
                List<Trial> trials = trials(subject, subject.appearing(), size * subject.medium(), seeds);
                worthAnAlert.addAll(trials);
                row.append(cell(trials));
            }
            out.println(row);
        }
        out.printf(
                "%nOf %d changes worth an alert, %d were noticed and %d rightly named; in %d runs something wrong was said.%n%n",
                worthAnAlert.size(),
                worthAnAlert.stream()
                        .filter(trial -> Double.isFinite(trial.noticed()))
                        .count(),
                worthAnAlert.stream().filter(AlertBenchmark::isRight).count(),
                worthAnAlert.stream().filter(Trial::wrong).count());
        out.println("| plant | periods to converge | quiet horizons | false alerts |");
        out.println("| --- | --- | --- | --- |");
        Subject.ALL.forEach(subject -> out.println(quiet(subject, quietHorizons / Subject.ALL.size())));
    }

    private static List<Trial> trials(Subject subject, TermRef term, double coefficient, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Trial.run(subject, term, coefficient, seed))
                .toList();
    }

    private static boolean isRight(Trial trial) {
        return Double.isFinite(trial.named()) && !trial.wrong();
    }

    private static String cell(List<Trial> trials) {
        return " %d/%d, %s, %s |"
                .formatted(
                        trials.stream().filter(AlertBenchmark::isRight).count(),
                        trials.size(),
                        median(trials, Trial::noticed),
                        median(trials, Trial::named));
    }

    private static String median(List<Trial> trials, ToDoubleFunction<Trial> delay) {
        double[] sorted = trials.stream().mapToDouble(delay).sorted().toArray();
        return sorted.length == 0 || Double.isInfinite(sorted[sorted.length / 2])
                ? "never"
                : String.format(Locale.ROOT, "%.1f", sorted[sorted.length / 2]);
    }

    /** Runs an unchanging plant until it has been tracked for so many horizons, and counts every alert. */
    private static String quiet(Subject subject, int horizons) {
        Identifier identifier = new Identifier(subject.settings());
        Iterator<Sample> samples = subject.plant()
                .samples(10.0 * (horizons + 10) * subject.period(), 0)
                .iterator();
        double converged = Double.NaN;
        double last = 0;
        double seen = 0;
        int alerts = 0;
        while (seen < horizons && samples.hasNext()) {
            for (Event event : identifier.accept(samples.next())) {
                if (event instanceof Alert alert) {
                    alerts++;
                    System.err.printf(
                            Locale.ROOT, "%s, quiet, at %.1f: %s%n", subject.name(), alert.time(), alert.message());
                } else if (event instanceof ModelUpdate update) {
                    seen += update.phase() == Phase.TRACKING && !Double.isNaN(converged)
                            ? (update.time() - last) / update.horizon()
                            : 0;
                    converged = update.phase() == Phase.TRACKING && Double.isNaN(converged) ? update.time() : converged;
                    last = update.time();
                }
            }
        }
        return String.format(
                Locale.ROOT,
                "| %s | %.1f | %.0f | %d |",
                subject.name(),
                converged / subject.period(),
                Math.floor(seen),
                alerts);
    }
}
