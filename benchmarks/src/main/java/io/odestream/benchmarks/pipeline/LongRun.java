package io.odestream.benchmarks.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a service used while it worked off many backlogs of 100 samples a record.
 *
 * @param heap the live bytes at the end of each quarter
 */
public record LongRun(List<Footprint> footprints, List<Double> heap) {
    public static final int QUARTERS = 4;

    /** A backlog, and the bytes and the models that there were after it. */
    public record Footprint(Rig.Pass pass, double state, double changelog, double published, long models) {}

    /** Each quarter has so many backlogs, with so many samples of each asset. */
    public static LongRun of(Rig rig, int backlogsInQuarter, int samplesEach) throws IOException {
        List<Footprint> footprints = new ArrayList<>();
        List<Double> heap = new ArrayList<>();
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            for (int backlog = 0; backlog < backlogsInQuarter; backlog++) {
                footprints.add(new Footprint(
                        rig.workOff(samplesEach, 100),
                        rig.stateBytes(),
                        rig.changelogBytes(),
                        rig.publishedBytes(),
                        rig.outputs().models()));
            }
            heap.add(rig.jvm().liveHeap());
        }
        return new LongRun(footprints, heap);
    }

    /** The peak in each quarter. */
    public List<Double> peaks(ToDoubleFunction<Footprint> part) {
        int length = footprints.size() / QUARTERS;
        List<Double> peaks = new ArrayList<>();
        for (int from = 0; from < footprints.size(); from += length) {
            peaks.add(footprints.subList(from, from + length).stream()
                    .mapToDouble(part)
                    .max()
                    .orElseThrow());
        }
        return peaks;
    }

    public Rig.Pass firstHalf() {
        return total(footprints.subList(0, footprints.size() / 2));
    }

    public Rig.Pass lastHalf() {
        return total(footprints.subList(footprints.size() / 2, footprints.size()));
    }

    /** How much something grew in the last half, for each sample. */
    public double growth(ToDoubleFunction<Footprint> part) {
        double before = part.applyAsDouble(footprints.get(footprints.size() / 2 - 1));
        return (part.applyAsDouble(footprints.get(footprints.size() - 1)) - before)
                / lastHalf().samples();
    }

    private static Rig.Pass total(List<Footprint> some) {
        return some.stream().map(Footprint::pass).reduce(Rig.Pass.NONE, Rig.Pass::plus);
    }
}
