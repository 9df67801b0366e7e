package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.speed.SpeedResult.text;

import io.odestream.benchmarks.pipeline.Latencies;
import io.odestream.benchmarks.pipeline.Rig;
import io.odestream.benchmarks.pipeline.Traffic;
import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.solver.model.TermRef;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows on 100 Lorenz assets through Kafka. They share one service, since it takes a while to learn the assets. */
final class PipelineRows implements AutoCloseable {
    private static final int ASSETS = 100;
    private static final int BATCH = 100;

    /** The samples of each asset in a timed backlog: a few seconds of work, and several horizons. */
    private static final int SINGLY = 4000;

    private static final int BATCHED = 10_000;

    /** Timed backlogs, of which the median counts. */
    private static final int PASSES = 5;

    /** Backlogs before those. On two cores the JIT competes with the stream thread for the first two million records. */
    private static final int WARM_UPS = 5;

    /** Enough of Lorenz for a change to be noticed and named. */
    private static final int RELEARNING = 12_000;

    private static final double P99_TARGET = 500;

    private final Traffic traffic = new Traffic(PaperSystems.LORENZ, ASSETS);
    private final Map<Integer, Rig.Pass> oneThread = new HashMap<>();
    private @Nullable Rig rig;

    List<SpeedResult> records() throws IOException {
        List<Rig.Pass> passes;
        try (Rig other = new Rig(new Traffic(PaperSystems.LORENZ, ASSETS))) {
            other.startDecodeAndStore();
            passes = medians(1, rig(), other);
        }
        Rig.Pass own = passes.get(0);
        Rig.Pass bare = passes.get(1);
        oneThread.put(1, own);
        return List.of(
                SpeedResult.untargeted("decode and store, one sample a record", describe(bare)),
                new SpeedResult(
                        "the service, one sample a record",
                        text("%s; %.0f%% of that rate", describe(own), 100 * own.rate() / bare.rate()),
                        "50%",
                        own.rate() >= bare.rate() / 2));
    }

    List<SpeedResult> batches() throws IOException {
        Rig.Pass pass = peak(BATCH);
        return List.of(new SpeedResult(
                "the service, 100 samples a record", describe(pass), "200,000 samples/s", pass.rate() >= 200_000));
    }

    List<SpeedResult> latency() throws IOException {
        double rate = peak(1).rate() / 2;
        // The first paced run compiles code of its own, while the broker compacts what the backlogs left.
        rig().play(SINGLY, rate);
        Latencies calm = rig().play(RELEARNING, rate);
        traffic.changeOne(PaperSystems.LORENZ, new TermRef("x3", "x1"), 2);
        Latencies relearning = rig().play(RELEARNING, rate).whileRelearning();
        return List.of(
                delay("sample in to committed model out, at half the peak of single samples", calm),
                delay("the same while one asset relearns", relearning));
    }

    List<SpeedResult> threads() throws IOException {
        List<SpeedResult> figures = new ArrayList<>();
        List<Rig.Pass> alone = List.of(peak(1), peak(BATCH));
        rig().startService(2);
        // A new process has its code to compile and its assets to read back.
        rig().workOff(BATCHED, BATCH);
        for (int perRecord : new int[] {1, BATCH}) {
            double rate = medians(perRecord, rig()).get(0).rate();
            figures.add(SpeedResult.untargeted(
                    "two threads, " + (perRecord == 1 ? "one sample" : "100 samples") + " a record",
                    text(
                            "%s, %.2f times one thread",
                            SpeedResult.rate(rate),
                            rate / alone.get(figures.size()).rate())));
        }
        return figures;
    }

    static SpeedResult delay(String what, Latencies delays) {
        double p99 = delays.percentile(99);
        return new SpeedResult(what, describe(delays), text("p99 %.0f ms", P99_TARGET), p99 <= P99_TARGET);
    }

    @Override
    public void close() throws IOException {
        if (rig != null) {
            rig.close();
            rig = null;
        }
    }

    private Rig.Pass peak(int perRecord) throws IOException {
        Rig.Pass known = oneThread.get(perRecord);
        if (known == null) {
            known = medians(perRecord, rig()).get(0);
            oneThread.put(perRecord, known);
        }
        return known;
    }

    private Rig rig() throws IOException {
        if (rig == null) {
            rig = new Rig(traffic);
            rig.startService(1);
            rig.learn(SINGLY);
        }
        return rig;
    }

    /** The median pass of each rig. They take turns, so that the machine's wandering speed touches all alike. */
    private static List<Rig.Pass> medians(int perRecord, Rig... rigs) {
        List<List<Rig.Pass>> passes =
                Stream.of(rigs).<List<Rig.Pass>>map(each -> new ArrayList<>()).toList();
        for (int pass = 0; pass < WARM_UPS + PASSES; pass++) {
            for (int each = 0; each < rigs.length; each++) {
                passes.get(each).add(rigs[each].workOff(perRecord == 1 ? SINGLY : BATCHED, perRecord));
            }
        }
        return passes.stream()
                .map(all -> all.stream()
                        .skip(WARM_UPS)
                        .sorted(Comparator.comparingDouble(Rig.Pass::rate))
                        .toList()
                        .get(PASSES / 2))
                .toList();
    }

    static String describe(Latencies delays) {
        return text(
                "median %.0f ms, p99 %.0f ms, of %,d models",
                delays.percentile(50), delays.percentile(99), delays.models().size());
    }

    private static String describe(Rig.Pass pass) {
        return text("%s, %.1f µs of CPU each", SpeedResult.rate(pass.rate()), pass.micros());
    }
}
