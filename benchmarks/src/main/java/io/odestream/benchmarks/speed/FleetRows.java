package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;
import static io.odestream.benchmarks.speed.SpeedResult.text;
import static java.util.Objects.requireNonNull;

import io.odestream.benchmarks.pipeline.Latencies;
import io.odestream.benchmarks.pipeline.LongRun;
import io.odestream.benchmarks.pipeline.Rig;
import io.odestream.benchmarks.pipeline.Traffic;
import io.odestream.benchmarks.plants.ControlledUnit;
import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows on a thousand assets: small ones that have exact equations, and wide ones under control that have none. */
final class FleetRows {
    private static final int ASSETS = 1000;
    private static final int HERTZ = 10;

    /** Lorenz runs this many times slower, so that a cycle holds about 75 readings. */
    private static final int SLOWER = 10;

    private static final int UNIT_SIGNALS = 20;

    /** The stores' history of models is full within the first half of this run. */
    private static final RunPlan OF_LORENZ = new RunPlan(500, 3, 2000);

    /** The relations' history is full within the first half of this one. */
    private static final RunPlan OF_UNITS = new RunPlan(500, 2, 1000);

    /** The seconds that are played in real time, after as many to compile the code for single samples. */
    private static final int LIVE_SECONDS = 15;

    /** Compaction makes disk use a saw, so a level is a peak that has grown by less than this factor. */
    private static final double LEVEL = 1.15;

    private static final double HALF_A_CORE = 0.5;

    private FleetRows() {}

    /** The samples of each asset in a backlog while it learns, the backlogs in a quarter of the long run, and their samples. */
    private record RunPlan(int learningStep, int backlogsInQuarter, int step) {
        int samples() {
            return LongRun.QUARTERS * backlogsInQuarter * step;
        }
    }

    /** What a fleet cost: to learn it, over a long run after that, and then at its own pace. */
    private record FleetCost(
            int assets,
            RunPlan schedule,
            Rig.Pass learning,
            LongRun run,
            @Nullable Latencies played) {
        Latencies live() {
            return requireNonNull(played);
        }

        double heap() {
            return Collections.max(run.heap());
        }

        SpeedResult learningCost(String until) {
            return SpeedResult.untargeted(
                    "learning them, until " + until,
                    text(
                            "%.0f ms of CPU for each, in %,d samples",
                            1000 * learning.cpuSeconds() / assets, learning.samples() / assets));
        }

        List<SpeedResult> levels() {
            String of = text(" each quarter of %,d samples an asset", schedule.samples());
            return List.of(
                    level("live heap after" + of, run.heap()),
                    level("local state: the peak in" + of, run.peaks(LongRun.Footprint::state)),
                    level("changelogs: the peak in" + of, run.peaks(LongRun.Footprint::changelog)));
        }
    }

    static List<SpeedResult> assets() throws IOException {
        Predicate<ModelUpdate> tracked = update -> update.phase() == Phase.TRACKING;
        FleetCost whole = run(new Traffic(slowLorenz(), ASSETS), tracked, OF_LORENZ, true);
        FleetCost tenth = run(new Traffic(slowLorenz(), ASSETS / 10), tracked, OF_LORENZ, false);
        Latencies live = whole.live();
        List<SpeedResult> figures = new ArrayList<>();
        figures.add(new SpeedResult(
                "1,000 three-state assets at 10 Hz, one sample a record, in a 1 GB heap",
                text("%.0f%% of a core; p99 %.0f ms", 100 * live.load(), live.percentile(99)),
                "keeps up",
                live.load() < 1 && live.percentile(99) < 1000));
        figures.add(whole.learningCost("all are tracked"));
        figures.addAll(whole.levels());
        figures.add(SpeedResult.tenfold(
                "1,000 assets, against 100",
                whole.run.lastHalf().seconds() / tenth.run.lastHalf().seconds(),
                whole.heap() / tenth.heap()));
        return figures;
    }

    /**
     * Searches, new relations and snapshots are too rare for the real time that is played to show their cost. So all the work
     * on a sample in the last half of the long run is added to it, although that counts the usual work twice.
     */
    static List<SpeedResult> plant() throws IOException {
        Traffic units = new Traffic(1, ASSETS, asset -> ControlledUnit.samples(UNIT_SIGNALS, asset));
        FleetCost cost = run(units, update -> !update.coverage().watched().isEmpty(), OF_UNITS, true);
        LongRun run = cost.run;
        double load = cost.live().load() + run.lastHalf().micros() * ASSETS / 1e6;
        List<SpeedResult> figures = new ArrayList<>();
        figures.add(new SpeedResult(
                text(
                        "%,d assets of %d signals under control at 1 Hz, one sample a record, in a 1 GB heap",
                        ASSETS, UNIT_SIGNALS),
                text(
                        "%.0f%% of a core: %.0f%% in real time, and %.0f µs a sample in the long run's last half",
                        100 * load, 100 * cost.live().load(), run.lastHalf().micros()),
                "half a core",
                load <= HALF_A_CORE));
        figures.add(cost.learningCost("all are watched"));
        figures.add(SpeedResult.untargeted(
                "learning on, in the long run's first half",
                text("%.0f ms of CPU for each", 1000 * run.firstHalf().cpuSeconds() / ASSETS)));
        figures.addAll(cost.levels());
        figures.add(SpeedResult.untargeted(
                "published for an asset in a minute",
                text(
                        "%.2f models, %.1f KB",
                        60 * run.growth(LongRun.Footprint::models),
                        60 * run.growth(LongRun.Footprint::published) / 1e3)));
        return figures;
    }

    private static SpeedResult level(String what, List<Double> quarters) {
        return new SpeedResult(
                what,
                quarters.stream().map(bytes -> text("%.0f", bytes / 1e6)).collect(Collectors.joining(", ", "", " MB")),
                "levels off",
                quarters.get(3) < LEVEL * quarters.get(2));
    }

    /** Two threads halve the wait, and the cost is taken in CPU time. */
    private static FleetCost run(Traffic traffic, Predicate<ModelUpdate> learnt, RunPlan schedule, boolean played)
            throws IOException {
        try (Rig rig = new Rig(traffic)) {
            rig.startService(2);
            Rig.Pass learning = rig.learn(schedule.learningStep(), learnt);
            LongRun run = LongRun.of(rig, schedule.backlogsInQuarter(), schedule.step());
            return new FleetCost(traffic.assets(), schedule, learning, run, played ? play(rig, traffic) : null);
        }
    }

    private static Latencies play(Rig rig, Traffic traffic) {
        int samples = (int) (LIVE_SECONDS * traffic.rate());
        rig.play(samples, traffic.assets() * traffic.rate());
        return rig.play(samples, traffic.assets() * traffic.rate());
    }

    static SimulatedPlant slowLorenz() {
        SimulatedPlant lorenz = PaperSystems.LORENZ;
        Equation[] slower = lorenz.equations().stream()
                .map(fast -> equation(
                        fast.state(),
                        fast.terms().stream()
                                .map(each -> term(each.coefficient() / SLOWER, each.term()))
                                .toArray(Term[]::new)))
                .toArray(Equation[]::new);
        return SimulatedPlant.of(HERTZ, lorenz.start(), slower).withNoise(lorenz.noise());
    }
}
