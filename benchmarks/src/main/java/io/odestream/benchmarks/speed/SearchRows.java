package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.speed.SpeedResult.text;

import io.odestream.benchmarks.plants.ControlledUnit;
import io.odestream.benchmarks.plants.ProcessPlants;
import io.odestream.benchmarks.processes.CommandRun;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Status;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The rows on whole commands for plants that no library fits exactly. */
final class SearchRows {
    /** Runs of a whole process, of which the median counts. */
    private static final int RUNS = 3;

    private static final int LONGEST = 30;

    private SearchRows() {}

    static List<SpeedResult> replay() throws IOException, InterruptedException {
        return List.of(
                replay(
                        "8 noisy signals, 1,200 rows",
                        ProcessPlants.wandering(8, 1).limit(1200),
                        3),
                replay(
                        "8 signals under control, 1,200 rows",
                        ControlledUnit.samples(8, 1).limit(1200),
                        3),
                replay(
                        "52 signals under control, 1,500 rows",
                        ControlledUnit.samples(52, 1).limit(1500),
                        6));
    }

    private static SpeedResult replay(String what, Stream<Sample> samples, int target)
            throws IOException, InterruptedException {
        CommandRun run = CommandRun.of("replay", "", samples, RUNS);
        int watched = run.events().stream()
                .filter(ModelUpdate.class::isInstance)
                .map(update -> ((ModelUpdate) update).coverage().watched().size())
                .reduce(0, (earlier, later) -> later);
        return new SpeedResult(
                "`replay` of " + what,
                text("%.1f s, %d signals watched", run.seconds(), watched),
                target + " s",
                run.seconds() <= target && watched > 0);
    }

    static List<SpeedResult> process() throws IOException, InterruptedException {
        return List.of(
                discover(
                        "one state, a dead time and lags, 4,000 rows",
                        "--inputs u",
                        ProcessPlants.exchanger(4000, 0),
                        3),
                discover("the same with a load that wanders", "--inputs u", ProcessPlants.exchanger(4000, 0.1), 3),
                discover(
                        "four states and four inputs, 6,400 rows",
                        "--inputs fuel,air,feed,load",
                        ProcessPlants.boiler(6400),
                        15));
    }

    private static SpeedResult discover(String what, String options, Stream<Sample> samples, int target)
            throws IOException, InterruptedException {
        CommandRun run = CommandRun.of("discover", options, samples, RUNS);
        Status status = run.model().status();
        return new SpeedResult(
                "`discover`: " + what,
                text("%.1f s, `%s`", run.seconds(), status),
                target + " s",
                run.seconds() <= target && status == Status.CONVERGED);
    }

    /** Each presses on one of the limits, with data that nothing explains. */
    static List<SpeedResult> longest() throws IOException, InterruptedException {
        List<String> signals = ControlledUnit.signals(200);
        return List.of(
                longest("10 states, 2,860 candidates", "", 10, 5000),
                longest("24 states", "--states " + String.join(",", signals.subList(0, 24)), 24, 5000),
                longest("2 states, 198 inputs", "--inputs " + String.join(",", signals.subList(2, 200)), 200, 3000),
                longest("4 states with constants in their terms", "--terms poly:2,arrhenius,saturation", 4, 5000),
                longest(
                        "2 states, 2 inputs, a million rows",
                        "--inputs " + String.join(",", signals.subList(2, 4)),
                        4,
                        1_000_000));
    }

    private static SpeedResult longest(String what, String options, int signals, int rows)
            throws IOException, InterruptedException {
        double seconds = CommandRun.of(
                        "discover", options, ControlledUnit.samples(signals, 1).limit(rows), 1)
                .seconds();
        return new SpeedResult(
                "`discover` to its limit: " + what, text("%.0f s", seconds), LONGEST + " s", seconds <= LONGEST);
    }
}
