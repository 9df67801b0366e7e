package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.speed.SpeedResult.text;

import io.odestream.benchmarks.pipeline.Latencies;
import io.odestream.benchmarks.pipeline.Rig;
import io.odestream.benchmarks.pipeline.Traffic;
import io.odestream.benchmarks.plants.ControlledUnit;
import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.solver.data.Sample;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The rows on one live Lorenz asset, alone and beside the worst neighbours, in one partition and with one thread. */
final class NeighbourRows {
    private static final int SECONDS = 90;
    private static final int SEARCHERS = 10;

    /** Each searcher's recording; it is long enough to keep ten searching for the whole run. */
    private static final int NOISY_SIGNALS = 8;

    private static final int NOISY_ROWS = 5000;

    /** A million samples are uploaded at each of these seconds, in records like those of {@code feed}. */
    private static final List<Integer> UPLOADS = List.of(10, 35, 60);

    private static final int UPLOAD = 1_000_000;
    private static final int PER_RECORD = 500;
    private static final double P99_TARGET = 2000;

    private NeighbourRows() {}

    static List<SpeedResult> neighbours() throws IOException {
        Traffic live = new Traffic(PaperSystems.LORENZ, 1);
        double rate = PaperSystems.LORENZ.rate();
        int samples = (int) (SECONDS * rate);
        try (Rig rig = new Rig(live, 1)) {
            rig.startService(1);
            rig.learn(4000);
            Latencies alone = rig.play(samples / 3, rate);
            Latencies crowded = rig.play(samples, rate, bursts(live));
            long behind = IntStream.range(0, SEARCHERS)
                    .filter(i -> !(rig.outputs().reached("noisy-" + i) >= NOISY_ROWS / 2.0))
                    .count();
            double uploaded = rig.outputs().reached("history") * rate;
            return List.of(
                    SpeedResult.untargeted("a live asset alone", PipelineRows.describe(alone)),
                    new SpeedResult(
                            "beside ten that search and one that uploads three million samples",
                            text(
                                    "%s; at the end %d still searched, and %.1f million samples were done",
                                    PipelineRows.describe(crowded), behind, uploaded / UPLOAD),
                            text("p99 %.0f ms", P99_TARGET),
                            crowded.percentile(99) <= P99_TARGET));
        }
    }

    private static Map<Integer, List<ProducerRecord<byte[], byte[]>>> bursts(Traffic traffic) {
        Map<Integer, List<ProducerRecord<byte[], byte[]>>> bursts = new HashMap<>();
        bursts.put(
                0,
                IntStream.range(0, SEARCHERS)
                        .mapToObj(i -> traffic.record(
                                "noisy-" + i,
                                ControlledUnit.samples(NOISY_SIGNALS, i)
                                        .limit(NOISY_ROWS)
                                        .toList()))
                        .toList());
        Iterator<Sample> history =
                PaperSystems.LORENZ.samples(Integer.MAX_VALUE, 99).iterator();
        for (int second : UPLOADS) {
            bursts.put(
                    second,
                    Stream.generate(() -> traffic.record(
                                    "history",
                                    Stream.generate(history::next)
                                            .limit(PER_RECORD)
                                            .toList()))
                            .limit(UPLOAD / PER_RECORD)
                            .toList());
        }
        return bursts;
    }
}
