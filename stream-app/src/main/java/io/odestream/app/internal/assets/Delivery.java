package io.odestream.app.internal.assets;

import io.odestream.app.internal.feeds.Loss;
import io.odestream.app.internal.fleet.Action;
import io.odestream.solver.data.Sample;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one record brought for one asset. It carries all that decides the samples' fate, so it can be replayed.
 *
 * @param repeatedHour for each sample, the seconds by which its local time may be later than it was read; empty for none
 * @param losses the readings that the feed could not use
 * @param action what an engineer asks, in place of any samples
 */
public record Delivery(
        Arrival arrival,
        List<Sample> samples,
        double[] repeatedHour,
        List<Loss> losses,
        @Nullable Action action) {
    /** Holds the largest record beside samples of its size. What is left of a piece is written again after each snapshot. */
    private static final int PIECE_BYTES = 2 << 20;

    /** The most that a name and a loss take. */
    static final int NAME_BYTES = 800;

    private static final int LOSS_BYTES = 2000;

    private static final double[] UNAMBIGUOUS = {};

    public Delivery(Arrival arrival, List<Sample> samples) {
        this(arrival, samples, UNAMBIGUOUS, List.of());
    }

    public Delivery(Arrival arrival, List<Sample> samples, double[] repeatedHour, List<Loss> losses) {
        this(arrival, samples, repeatedHour, losses, null);
    }

    public Delivery(Arrival arrival, Action action) {
        this(arrival, List.of(), UNAMBIGUOUS, List.of(), action);
    }

    /** Work is counted in steps: one for each sample, and one for a delivery without any. */
    public int steps() {
        return Math.max(1, samples.size());
    }

    public boolean namesASignal() {
        return !samples.isEmpty()
                || losses.stream().anyMatch(loss -> !loss.signal().equals(Loss.WHOLE_SAMPLES));
    }

    /** The same, for a log from which no dead letter is expected. Should there be one, it holds the samples. */
    public Delivery withoutOrigin() {
        return new Delivery(
                new Arrival(Origin.NONE, arrival.sent(), arrival.timing()), samples, repeatedHour, losses, action);
    }

    /** What is left after some steps. */
    public Delivery after(int steps) {
        return steps == 0 ? this : slice(arrival, steps, samples.size());
    }

    /** Pieces that each take at most so many bytes when stored. A record's bytes go along only if it fits in one. */
    public List<Delivery> pieces(int largest) {
        if (fitsIn(Math.min(largest, PIECE_BYTES))) {
            return List.of(this);
        }
        Arrival bare = new Arrival(arrival.origin().withoutBytes(), arrival.sent(), arrival.timing());
        int half = samples.size() / 2;
        return half == 0
                ? List.of(slice(bare, 0, samples.size()))
                : Stream.of(slice(bare, 0, half), slice(bare, half, samples.size()))
                        .flatMap(part -> part.pieces(largest).stream())
                        .toList();
    }

    public void write(DataOutputStream out) throws IOException {
        arrival.write(out);
        StoredSamples.write(out, samples);
        out.writeBoolean(repeatedHour.length > 0);
        for (double seconds : repeatedHour) {
            out.writeDouble(seconds);
        }
        out.writeShort(losses.size());
        for (Loss loss : losses) {
            out.writeUTF(loss.signal());
            out.writeInt(loss.readings());
            out.writeUTF(loss.why());
        }
        out.writeBoolean(action != null);
        if (action != null) {
            StoredAction.write(out, action);
        }
    }

    public static Delivery read(Stored.FieldStream in) throws IOException {
        Arrival arrival = Arrival.read(in);
        List<Sample> samples = StoredSamples.read(in);
        if (in.format() == 1) {
            return new Delivery(arrival, samples);
        }
        double[] repeatedHour = new double[in.readBoolean() ? samples.size() : 0];
        for (int i = 0; i < repeatedHour.length; i++) {
            repeatedHour[i] = in.readDouble();
        }
        List<Loss> losses = new ArrayList<>(0);
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            losses.add(new Loss(in.readUTF(), in.readInt(), in.readUTF()));
        }
        return new Delivery(arrival, samples, repeatedHour, losses, in.readBoolean() ? StoredAction.read(in) : null);
    }

    /** Only a delivery that is neither plainly small nor plainly large is written to find out. */
    private boolean fitsIn(int bytes) {
        long numbers = (long) Double.BYTES * repeatedHour.length;
        long most = arrival.mostBytes() + (long) losses.size() * LOSS_BYTES;
        List<String> signals = List.of();
        for (Sample sample : samples) {
            numbers += (long) Double.BYTES * (1 + sample.values().length);
            most += 1 + (sample.signals().equals(signals) ? 0 : sample.values().length * NAME_BYTES);
            signals = sample.signals();
        }
        return numbers + most <= bytes || (numbers <= bytes && Stored.write(this::write).length <= bytes);
    }

    private Delivery slice(Arrival how, int from, int to) {
        return new Delivery(
                how,
                samples.subList(from, to),
                repeatedHour.length == 0 ? UNAMBIGUOUS : Arrays.copyOfRange(repeatedHour, from, to),
                to == samples.size() ? losses : List.of());
    }
}
