package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;
import static io.odestream.benchmarks.speed.SpeedResult.text;

import io.odestream.benchmarks.micro.Cost;
import io.odestream.benchmarks.micro.HorizonSolves;
import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.benchmarks.processes.CommandRun;
import io.odestream.solver.Identifier;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** The rows that need no broker. */
final class SolverRows {
    /** Runs of a whole process, of which the median counts. */
    private static final int RUNS = 3;

    private SolverRows() {}

    static List<SpeedResult> solve() throws RunnerException {
        String what = "the same problems with Ipopt";
        String target = "20 times as long";
        if (!hasIpopt()) {
            return List.of(
                    solve(Cost.of(HorizonSolves.class, "structured")),
                    new SpeedResult(what, "Ipopt is not installed", target, false));
        }
        Cost.Pair pair = Cost.sideBySide(HorizonSolves.class, "structured", "ipopt");
        return List.of(
                solve(pair.first()),
                new SpeedResult(
                        what,
                        text("%.1f ms, %.0f times as long", pair.second().millis(), pair.ratio()),
                        target,
                        pair.ratio() >= 20));
    }

    private static SpeedResult solve(Cost cost) {
        return new SpeedResult(
                "warm horizon solve: Lorenz, 2,000 samples, 50 elements",
                text("%.2f ms", cost.millis()),
                "1 ms",
                cost.millis() <= 1);
    }

    static List<SpeedResult> evidence() throws RunnerException {
        double millis = Cost.of(HorizonSolves.class, "withEvidence").millis();
        return List.of(new SpeedResult(
                "that solve, with evidence on all 66 candidate terms", text("%.2f ms", millis), "4 ms", millis <= 4));
    }

    /** The records are as long as those of the paper's notebooks. */
    static List<SpeedResult> discover() throws IOException, InterruptedException {
        return List.of(
                discover("Lotka-Volterra", PaperSystems.LOTKA_VOLTERRA, 60, "paper", 2),
                discover("Van der Pol", PaperSystems.VAN_DER_POL, 50, "paper", 2),
                discover("Brusselator", PaperSystems.BRUSSELATOR, 30, "paper", 2),
                discover("Lorenz", PaperSystems.LORENZ, 12, "paper", 2),
                discover("Lorenz 96 with ten states", lorenz96(10), 30, "poly:2", 15));
    }

    static List<SpeedResult> samples() throws IOException, InterruptedException {
        CommandRun small = CommandRun.of("discover", "--terms paper", PaperSystems.LORENZ.samples(12, 1), RUNS);
        CommandRun large = CommandRun.of("discover", "--terms paper", PaperSystems.LORENZ.samples(120, 1), 1);
        return List.of(SpeedResult.tenfold(
                "`discover` on 120,000 samples of Lorenz, against 12,000",
                large.seconds() / small.seconds(),
                large.bytes() / small.bytes()));
    }

    static List<SpeedResult> horizon() throws RunnerException {
        Cost.Pair pair = Cost.sideBySide(HorizonSolves.class, "structured", "tenfold");
        return List.of(SpeedResult.tenfold(
                "a warm solve of 500 elements, against 50",
                pair.ratio(),
                pair.second().bytes() / pair.first().bytes()));
    }

    private static SpeedResult discover(String name, SimulatedPlant plant, double duration, String terms, int target)
            throws IOException, InterruptedException {
        CommandRun run = CommandRun.of("discover", "--terms " + terms, plant.samples(duration, 1), RUNS);
        boolean exact = terms(run.model()).equals(terms(plant.truth(0)));
        return new SpeedResult(
                text("`discover --terms %s`: %s, %,.0f samples", terms, name, duration * plant.rate()),
                text("%.1f s%s", run.seconds(), exact ? "" : ", wrong terms"),
                target + " s",
                exact && run.seconds() <= target);
    }

    /** x[i]' = (x[i+1] − x[i−2]) x[i−1] − x[i] + 8, around a ring. */
    private static SimulatedPlant lorenz96(int states) {
        IntFunction<String> x = i -> "x" + Math.floorMod(i, states);
        Equation[] equations = new Equation[states];
        Arrays.setAll(
                equations,
                i -> equation(
                        x.apply(i),
                        term(8, "1"),
                        term(-1, x.apply(i)),
                        term(1, product(x.apply(i + 1), x.apply(i - 1))),
                        term(-1, product(x.apply(i - 2), x.apply(i - 1)))));
        double[] start = new SplittableRandom(1).doubles(states, -8, 8).toArray();
        return SimulatedPlant.of(200, start, equations).withNoise(0.2);
    }

    private static Set<TermRef> terms(Model model) {
        return model.equations().stream()
                .flatMap(it -> it.terms().stream().map(term -> new TermRef(it.state(), term.term())))
                .collect(Collectors.toSet());
    }

    private static String product(String one, String other) {
        return Stream.of(one, other).sorted().collect(Collectors.joining("*"));
    }

    private static boolean hasIpopt() {
        try {
            Identifier unused = new Identifier(
                    Settings.builder().solver(Settings.Solver.IPOPT).build());
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }
}
