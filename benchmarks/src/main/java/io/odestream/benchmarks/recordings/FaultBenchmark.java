package io.odestream.benchmarks.recordings;

import io.odestream.solver.Identifier;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Prints the faults of docs/accuracy.md: what odestream and PCA charts detect in public recordings, and their false alerts. */
public final class FaultBenchmark {
    /**
     * The usual set-up, and two that were picked with hindsight from five widths and three lengths of run: the one that
     * detects all of Tennessee Eastman's faults with no false alert, and one that keeps the pump rig fairly quiet.
     */
    private static final List<PcaCharts.Rule> RULES =
            List.of(new PcaCharts.Rule(1, 6), new PcaCharts.Rule(1.5, 3), new PcaCharts.Rule(2, 6));

    private FaultBenchmark() {}

    /** The one argument is the folder that holds the recordings. Those that it lacks are passed over. */
    public static void run(List<String> arguments, PrintStream out) throws IOException {
        String usage = "faults takes one folder, which holds pump_rig/*.csv,"
                + " or tennessee_eastman/ with healthy.csv and fault_N.csv; any may end in .gz";
        if (arguments.size() != 1) {
            throw new BadInputException(usage);
        }
        List<LabelledRun> process = FaultArchives.tennesseeEastman(Path.of(arguments.get(0), "tennessee_eastman"));
        List<LabelledRun> rig = FaultArchives.pumpRig(Path.of(arguments.get(0), "pump_rig"));
        if (process.isEmpty() && rig.isEmpty()) {
            throw new BadInputException(usage);
        }
        out.println("| plant | method | faults detected | median delay, samples"
                + " | false alerts before the faults | false alerts in the healthy run |");
        out.println("| --- | --- | --: | --: | --: | --: |");
        compare("Tennessee Eastman", process, out);
        compare("SKAB pump rig", rig, out);
    }

    private static void compare(String plant, List<LabelledRun> runs, PrintStream out) {
        if (!runs.isEmpty()) {
            print(plant, "odestream", DetectionScore.of(runs, samples -> openings(replay(samples))), out);
            for (PcaCharts.Rule rule : RULES) {
                String method = "PCA, limits × %s, run of %d".formatted(rule.widening(), rule.run());
                print("", method, DetectionScore.of(runs, rule::alarms), out);
            }
        }
    }

    private static List<Event> replay(List<Sample> samples) {
        Identifier identifier = new Identifier(Settings.builder().build());
        List<Event> events = new ArrayList<>();
        samples.forEach(sample -> events.addAll(identifier.accept(sample)));
        return events;
    }

    /** The time of each incident's first alert. The recordings do have gaps, so a report of silence is neither right nor wrong. */
    static List<Double> openings(List<Event> events) {
        Set<Integer> seen = new HashSet<>();
        List<Double> times = new ArrayList<>();
        for (Event event : events) {
            if (event instanceof Alert alert && seen.add(alert.incident()) && alert.fault() != Alert.Fault.SILENT) {
                times.add(alert.time());
            }
        }
        return times;
    }

    private static void print(String plant, String method, DetectionScore score, PrintStream out) {
        out.printf(
                Locale.ROOT,
                "| %s | %s | %d of %d | %s | %d | %s |%n",
                plant,
                method,
                score.delays().size(),
                score.faults(),
                score.medianDelay().isPresent() ? Math.round(score.medianDelay().getAsDouble()) : "",
                score.early(),
                score.healthyRuns() > 0 ? score.needless() : "");
    }
}
