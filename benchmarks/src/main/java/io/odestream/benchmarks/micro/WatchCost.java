package io.odestream.benchmarks.micro;

import io.odestream.benchmarks.plants.ControlledUnit;
import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.internal.streaming.supervision.BlankState;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the watch alone takes on a healthy {@link ControlledUnit}, once it has learnt: the intake, the checks of the sensors and
 * the relations with all their later lessons, and no search for equations.
 *
 * @param seconds of the thread's CPU time, for each sample
 * @param bytes on the heap, the most before any block of samples
 * @param alerts all of which are false
 */
public record WatchCost(double seconds, double bytes, int alerts) {
    /** Samples are made so many at a time, outside the time that is taken. It is no multiple of the rows between lessons. */
    private static final int BLOCK = 2300;

    /** Enough to fill the history several times, and for the JIT. */
    private static final int LEARNING_BLOCKS = 7;

    /** Enough for several of the rarest kind of lesson. */
    private static final int MEASURED_BLOCKS = 18;

    /** Enough to find the history at several of its lengths. */
    private static final int WEIGHED_BLOCKS = 4;

    /** Readings that are kept for equations, as of a wide asset. */
    private static final int HELD = 256;

    public static WatchCost of(int signals) {
        Iterator<Sample> unit = ControlledUnit.samples(signals, 1).iterator();
        long empty = liveHeap();
        LoneWatch watch = new LoneWatch();
        for (int block = 0; block < LEARNING_BLOCKS; block++) {
            watch.nanosFor(unit);
        }
        long nanos = 0;
        for (int block = 0; block < MEASURED_BLOCKS; block++) {
            nanos += watch.nanosFor(unit);
        }
        // A full collection shrinks the heap, and growing it again would count as the watch's time.
        long bytes = 0;
        for (int block = 0; block < WEIGHED_BLOCKS; block++) {
            bytes = Math.max(bytes, liveHeap() - empty);
            watch.nanosFor(unit);
        }
        return new WatchCost(nanos / 1e9 / (MEASURED_BLOCKS * BLOCK), bytes, watch.alerts);
    }

    private static long liveHeap() {
        System.gc();
        // The pools' use as the collection left it, since the heap's own figure counts what a thread has reserved
        // since.
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    private static final class LoneWatch implements Intake.Listener {
        private final Settings settings = Settings.builder().build();
        private final Intake intake = new Intake(settings, BlankState.unseen().intake());
        private final RelationWatch relations = new RelationWatch(settings.alerting(), intake, 1, 0);

        private int alerts;

        long nanosFor(Iterator<Sample> unit) {
            List<Sample> samples = Stream.generate(unit::next).limit(BLOCK).toList();
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            samples.forEach(this::accept);
            return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        }

        private void accept(Sample sample) {
            intake.admit(sample);
            intake.add(sample, this);
            alerts += relations
                    .advance(sample.time(), Set.of(), (signal, since) -> false)
                    .alerts()
                    .size();
            if (sample.time() % HELD == 0) {
                intake.keepNewest(HELD, signal -> true);
            }
        }

        @Override
        public void read(int signal, double value, @Nullable Anomaly anomaly) {
            relations.add(signal, intake.now(), value, anomaly);
        }

        @Override
        public void outOfRange(String signal, double value, Range range) {}
    }
}
