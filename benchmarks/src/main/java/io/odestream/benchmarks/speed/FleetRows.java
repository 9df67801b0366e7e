package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;
import static io.odestream.benchmarks.speed.Figure.text;

import io.odestream.benchmarks.pipeline.Latencies;
import io.odestream.benchmarks.pipeline.Rig;
import io.odestream.benchmarks.pipeline.Traffic;
import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The rows on a whole plant: many three-state assets, each read ten times a second. */
final class FleetRows {
    private static final int ASSETS = 1000;
    private static final int HERTZ = 10;

    /** Lorenz runs this many times slower, so that a cycle holds about 75 readings. */
    private static final int SLOWER = 10;

    /** The samples of each asset in one backlog. */
    private static final int STEP = 1000;

    /** The stores' history of models is full within the first half of so many backlogs. */
    private static final int STEPS = 28;

    private static final int LIVE_SECONDS = 60;

    /** Compaction makes disk use a saw, so a level is a peak that has grown by less than this factor. */
    private static final double LEVEL = 1.15;

    private FleetRows() {}

    /** The bytes in use after a backlog. */
    private record Footprint(double heap, double state, double changelog) {}

    /** What a fleet cost: CPU seconds to learn it, the delays at its own pace, and its footprints over a long run. */
    private record FleetCost(double learning, Rig.Pass backlog, Latencies live, List<Footprint> footprints) {
        /** The peak in a quarter of the run, counted from 1. */
        double peak(int quarter, ToDoubleFunction<Footprint> part) {
            return footprints.subList((quarter - 1) * STEPS / 4, quarter * STEPS / 4).stream()
                    .mapToDouble(part)
                    .max()
                    .orElseThrow();
        }

        Figure level(String what, ToDoubleFunction<Footprint> part) {
            return new Figure(
                    what + ": the peak in each quarter of " + text("%,d", STEPS * STEP) + " samples an asset",
                    text(
                            "%.0f, %.0f, %.0f, %.0f MB",
                            peak(1, part) / 1e6, peak(2, part) / 1e6, peak(3, part) / 1e6, peak(4, part) / 1e6),
                    "levels off",
                    peak(4, part) < LEVEL * peak(3, part));
        }
    }

    static List<Figure> assets() throws IOException {
        FleetCost whole = run(ASSETS);
        FleetCost tenth = run(ASSETS / 10);
        return List.of(
                new Figure(
                        "1,000 three-state assets at 10 Hz, one sample a record, in a 1 GB heap",
                        text("%.0f%% of a core; p99 %.0f ms", 100 * whole.live.load(), whole.live.percentile(99)),
                        "keeps up",
                        whole.live.load() < 1 && whole.live.percentile(99) < 1000),
                Figure.untargeted("learning them", text("%.0f ms of CPU for each", 1000 * whole.learning / ASSETS)),
                whole.level("live heap", Footprint::heap),
                whole.level("local state", Footprint::state),
                whole.level("changelogs", Footprint::changelog),
                Figure.tenfold(
                        "1,000 assets, against 100",
                        whole.backlog.seconds() / tenth.backlog.seconds(),
                        whole.peak(4, Footprint::heap) / tenth.peak(4, Footprint::heap)));
    }

    private static FleetCost run(int assets) throws IOException {
        try (Rig rig = new Rig(new Traffic(slowLorenz(), assets))) {
            rig.startService(1);
            double learning = rig.learn(STEP / 2);
            List<Footprint> footprints = new ArrayList<>();
            Rig.Pass total = new Rig.Pass(0, 0, 0);
            for (int step = 0; step < STEPS; step++) {
                total = total.plus(rig.workOff(STEP, 100));
                footprints.add(new Footprint(rig.jvm().liveHeap(), rig.stateBytes(), rig.changelogBytes()));
            }
            return new FleetCost(learning, total, rig.play(LIVE_SECONDS * HERTZ, assets * HERTZ), footprints);
        }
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
