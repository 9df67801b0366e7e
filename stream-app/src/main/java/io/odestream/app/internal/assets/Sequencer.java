package io.odestream.app.internal.assets;

import static java.util.Objects.requireNonNull;

import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Limits;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Puts an asset's samples in order of time. Each is kept until the asset's own time has passed it by the grace period,
 * and samples of one time are joined. Without a grace period they pass at once.
 */
final class Sequencer {
    /** Recent samples that are known again when they are repeated: two of {@code feed}'s batches. Older ones are late. */
    private static final int REMEMBERED = 1024;

    /** Beyond this many samples in the grace period, the oldest go on early. */
    private static final int MOST_PENDING = 100_000;

    /** Receives samples in order. */
    interface Release {
        void release(Sample sample, Origin origin);
    }

    private final NavigableMap<Double, Sample> pending = new TreeMap<>();
    private final long[] recent = new long[REMEMBERED];
    /** The signals that have been read at the time last released, and a sample whose are not yet among them. */
    private final Set<String> read = new TreeSet<>();

    private @Nullable Sample unlisted;
    private long accepted;
    private double newest = Double.NEGATIVE_INFINITY;
    private double released = Double.NEGATIVE_INFINITY;

    void offer(Sample sample, Arrival arrival, Outcome outcome, Losses losses, Release next) {
        double time = sample.time();
        long fingerprint = fingerprint(sample);
        if (time <= newest && isRecent(fingerprint)) {
            outcome.rejected(sample, arrival.origin(), DropReason.DUPLICATE, () -> "a sample came twice");
            return;
        }
        if (time < released && Arrays.stream(sample.values()).allMatch(Double::isNaN)) {
            outcome.rejected(sample, arrival.origin(), DropReason.BAD_QUALITY, () -> "blanks came with an old time");
            return;
        }
        if (time < released) {
            double used = released;
            outcome.rejected(
                    sample,
                    arrival.origin(),
                    DropReason.LATE,
                    () -> "the time %s is before %s, which the asset has reached; send in order, or set a longer grace"
                            .formatted(Words.time(time), Words.time(used)));
            return;
        }
        recent[(int) (accepted++ % REMEMBERED)] = fingerprint;
        newest = Math.max(newest, time);
        double grace = arrival.timing().grace();
        if (time == released) {
            losses.taken(sample, signal -> !noteRead(signal));
            next.release(sample, arrival.origin());
            return;
        }
        if (grace == 0 && pending.isEmpty()) {
            losses.taken(sample);
            release(sample, arrival.origin(), next);
            return;
        }
        keep(sample, arrival, outcome, losses);
        while (!pending.isEmpty()
                && (pending.firstKey() < newest - grace || grace == 0 || pending.size() > MOST_PENDING)) {
            release(requireNonNull(pending.pollFirstEntry()).getValue(), Origin.NONE, next);
        }
    }

    /** Whether a sample brings other signals for the newest time, as when each tag has a record of its own. */
    boolean completesItsTime(Sample sample) {
        Sample kept = pending.get(sample.time());
        return sample.time() == newest
                && Collections.disjoint(sample.signals(), kept == null ? readAtReleased() : kept.signals());
    }

    private void release(Sample sample, Origin origin, Release next) {
        released = sample.time();
        read.clear();
        unlisted = sample;
        next.release(sample, origin);
    }

    /** Whether this is the signal's first reading at the time last released. */
    private boolean noteRead(String signal) {
        Set<String> known = readAtReleased();
        return known.size() < Limits.SIGNALS ? known.add(signal) : !known.contains(signal);
    }

    private Set<String> readAtReleased() {
        if (unlisted != null) {
            Losses.forEachReading(unlisted, read::add);
            unlisted = null;
        }
        return read;
    }

    /** A joined sample has its signals in order of name, which does not depend on the order of arrival. */
    private void keep(Sample sample, Arrival arrival, Outcome outcome, Losses losses) {
        Sample earlier = pending.putIfAbsent(sample.time(), sample);
        if (earlier == null) {
            losses.taken(sample);
            return;
        }
        Map<String, Double> readings = new TreeMap<>();
        for (Sample part : List.of(earlier, sample)) {
            for (int s = 0; s < part.values().length; s++) {
                readings.merge(
                        part.signals().get(s), part.values()[s], (first, second) -> first.isNaN() ? second : first);
            }
        }
        if (readings.size() > Limits.SIGNALS) {
            outcome.rejected(
                    sample,
                    arrival.origin(),
                    DropReason.OVER_LIMIT,
                    () -> "the asset has more than " + Limits.SIGNALS + " signals at one time");
            return;
        }
        Set<String> known = new HashSet<>();
        Losses.forEachReading(earlier, known::add);
        losses.taken(sample, known::contains);
        double[] values =
                readings.values().stream().mapToDouble(Double::doubleValue).toArray();
        pending.put(sample.time(), new Sample(sample.time(), List.copyOf(readings.keySet()), values));
    }

    private boolean isRecent(long fingerprint) {
        for (long known : recent) {
            if (known == fingerprint) {
                return true;
            }
        }
        return false;
    }

    private static long fingerprint(Sample sample) {
        long hash = mix(1, Double.doubleToLongBits(sample.time()));
        for (int s = 0; s < sample.values().length; s++) {
            hash = mix(mix(hash, sample.signals().get(s).hashCode()), Double.doubleToLongBits(sample.values()[s]));
        }
        return hash;
    }

    /** Multiplies by 2^64 over the golden ratio and folds the halves, so that every bit reaches every other. */
    private static long mix(long hash, long value) {
        long product = (Long.rotateLeft(hash, 23) ^ value) * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> 32);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(newest);
        out.writeDouble(released);
        out.writeLong(accepted);
        for (int i = 0; i < Math.min(accepted, REMEMBERED); i++) {
            out.writeLong(recent[i]);
        }
        StoredSamples.write(out, pending.values());
        out.writeShort(readAtReleased().size());
        for (String signal : read) {
            out.writeUTF(signal);
        }
    }

    static Sequencer read(Stored.FieldStream in) throws IOException {
        Sequencer sequencer = new Sequencer();
        sequencer.newest = in.readDouble();
        sequencer.released = in.readDouble();
        sequencer.accepted = in.readLong();
        for (int i = 0; i < Math.min(sequencer.accepted, REMEMBERED); i++) {
            sequencer.recent[i] = in.readLong();
        }
        StoredSamples.read(in).forEach(sample -> sequencer.pending.put(sample.time(), sample));
        for (int left = in.format() == 1 ? 0 : in.readUnsignedShort(); left > 0; left--) {
            sequencer.read.add(in.readUTF());
        }
        return sequencer;
    }
}
