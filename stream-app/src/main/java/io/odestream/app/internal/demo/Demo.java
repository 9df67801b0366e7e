package io.odestream.app.internal.demo;

import io.odestream.app.internal.cluster.Cluster;
import io.odestream.app.internal.cluster.EventReceiver;
import io.odestream.app.internal.cluster.SampleSender;
import io.odestream.app.internal.console.EventPrinter;
import io.odestream.app.internal.console.Words;
import io.odestream.schemas.internal.wire.Format;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Settings;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Runs the plant against a cluster, tells what is done to it, and prints what the service there makes of it. */
public final class Demo implements AutoCloseable {
    /** Each asset sends one record this often, which is as fast as an eye follows. */
    private static final Duration BEAT = Duration.ofMillis(100);

    /** After a stall the plant goes on from where it was; it does not send all that it missed at once. */
    private static final double LONGEST_BEAT_SECONDS = 2;

    /** Plant time to skip when going on from an earlier run: more than that run can have sent after its last event. */
    static final double OUTAGE = 100;

    private final PrintWriter out;
    private final EventPrinter printer;
    private final SampleSender sender;
    private final EventReceiver receiver;
    private final List<MachineRunner> rigs;
    private double time;
    private volatile boolean closed;

    /** Connects. If the cluster has seen this plant before, its time goes on from there, so that no sample is late. */
    public Demo(Cluster cluster, PrintWriter out) {
        this.out = out;
        this.printer = new EventPrinter(out);
        this.sender = new SampleSender(cluster, cluster.registry().isPresent() ? Format.AVRO : Format.JSON);
        this.receiver = new EventReceiver(cluster, true);
        DoubleSummaryStatistics earlier = new DoubleSummaryStatistics();
        receiver.drain(event -> {
            if (Machine.of(event.asset()).isPresent()) {
                earlier.accept(event.event().time());
            }
        });
        this.time = earlier.getCount() == 0 ? 0 : earlier.getMax() + OUTAGE;
        this.rigs = Stream.of(Machine.values())
                .map(machine -> new MachineRunner(machine, time))
                .toList();
    }

    /** All that the service is told about an asset. */
    public static Settings settingsFor(String asset) {
        return Machine.of(asset)
                .map(Machine::settings)
                .orElseGet(() -> Settings.builder().build());
    }

    /**
     * Runs until the time is up, the output is closed, or this is.
     *
     * @param speed units of the plant's time in a second
     * @param eachBeat may throw to end the run
     */
    public void run(double speed, double seconds, Runnable eachBeat) {
        long start = System.nanoTime();
        long previous = start;
        while (!closed && (previous - start) / 1e9 < seconds && !out.checkError()) {
            LockSupport.parkNanos(BEAT.toNanos());
            long now = System.nanoTime();
            beat(speed * Math.min((now - previous) / 1e9, LONGEST_BEAT_SECONDS), eachBeat);
            previous = now;
        }
    }

    @Override
    public void close() {
        closed = true;
        synchronized (this) {
            receiver.close();
            sender.close();
        }
    }

    private synchronized void beat(double elapsed, Runnable check) {
        if (closed) {
            return;
        }
        check.run();
        for (Story.Happening happening : Story.between(time, time + elapsed)) {
            out.printf("%n%s  The simulation: %s%n%n", Words.time(happening.time()), happening.text());
        }
        time += elapsed;
        for (MachineRunner rig : rigs) {
            List<Sample> samples = rig.runTo(time);
            if (!samples.isEmpty()) {
                sender.send(rig.asset(), samples);
            }
        }
        receiver.drain(event -> printer.print(event.asset(), event.event()));
    }
}
