package io.odestream.app.internal.cli;

import io.odestream.app.internal.cluster.Cluster;
import io.odestream.app.internal.cluster.SampleSender;
import io.odestream.app.internal.console.ProgressLine;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.feeds.NameRules;
import io.odestream.app.internal.files.DataFile;
import io.odestream.schemas.internal.wire.Format;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Limits;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "feed",
        description = "Sends a recording to the measurements topic.",
        footer = {"%nExample:", "  odestream feed examples/pond.csv --asset pond --bootstrap-server localhost:9092"})
final class FeedCommand implements Runnable {
    private static final int LARGEST_BATCH = 10_000;

    /** In seconds this is the year 5138, and in milliseconds 1973. */
    private static final double LATEST_TIME = 1e11;

    /** With --speed, no sample waits longer than this for its batch to fill. */
    private static final long LONGEST_WAIT_NANOS = 50_000_000;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "The recording. Times that are not dates are taken as seconds.")
    Path file = Path.of("-");

    @Mixin
    AssetOption assetOption = new AssetOption();

    @Mixin
    ClientOptions client = new ClientOptions();

    @Option(names = "--signals", split = ",", paramLabel = "NAME", description = "The signals to send. Default: all.")
    List<String> signals = new ArrayList<>();

    @Option(names = "--format", paramLabel = "avro|json", description = "Of the records. Default: avro.")
    Format format = Format.AVRO;

    @Option(names = "--batch", paramLabel = "N", description = "Samples in a record. Default: 500.")
    int batch = 500;

    @Option(
            names = "--speed",
            paramLabel = "FACTOR",
            description = "Send at this multiple of real time. Default: at once.")
    double speed = Double.POSITIVE_INFINITY;

    @Mixin
    FileOptions reading = new FileOptions();

    @Override
    public void run() {
        String asset = NameRules.requireAsset(assetOption.nameFor(file));
        if (batch < 1 || batch > LARGEST_BATCH || !(speed > 0)) {
            throw new BadInputException("--batch must be from 1 to " + LARGEST_BATCH + ", and --speed above 0");
        }
        PrintWriter err = spec.commandLine().getErr();
        Cluster cluster = client.cluster();
        long sent;
        try (DataFile data = reading.read(file, signals, err)) {
            if (data.signals().size() > Limits.SIGNALS) {
                throw new BadInputException("%s has %d signals and an asset may have %d; choose some with --signals"
                        .formatted(file, data.signals().size(), Limits.SIGNALS));
            }
            try (SampleSender sender = new SampleSender(cluster, format);
                    ProgressLine progress = new ProgressLine(err, "sending")) {
                sent = send(asset, data, sender, progress);
            }
        }
        err.println("Sent " + sent + " samples of " + asset + " to "
                + cluster.topics().measurements() + ".");
    }

    private long send(String asset, DataFile data, SampleSender sender, ProgressLine progress) {
        List<Sample> pending = new ArrayList<>();
        long start = System.nanoTime();
        long sent = 0;
        double first = Double.NaN;
        for (Sample sample : data) {
            if (sample.time() > LATEST_TIME) {
                throw new BadInputException("the time " + Words.time(sample.time())
                        + " cannot be in seconds; say what it is in with --time-unit");
            }
            first = Double.isNaN(first) ? sample.time() : first;
            long early = (long) ((sample.time() - first) / speed * 1e9) - (System.nanoTime() - start);
            if (!pending.isEmpty() && (pending.size() == batch || early > LONGEST_WAIT_NANOS)) {
                sender.send(asset, pending);
                pending.clear();
                progress.done((double) sent / data.size());
            }
            if (early > LONGEST_WAIT_NANOS) {
                LockSupport.parkNanos(early);
            }
            // A reader may reuse its array for the next row.
            pending.add(
                    new Sample(sample.time(), sample.signals(), sample.values().clone()));
            sent++;
        }
        if (!pending.isEmpty()) {
            sender.send(asset, pending);
        }
        return sent;
    }
}
