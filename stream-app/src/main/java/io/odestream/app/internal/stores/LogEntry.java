package io.odestream.app.internal.stores;

import io.odestream.app.internal.assets.Arrival;
import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Origin;
import io.odestream.app.internal.assets.Stored;
import io.odestream.solver.data.Sample;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * One value in an asset's log: its generation, a delivery, and the numbers alone of any that followed and differ from
 * that one in nothing else. Storing a value costs several times what a sample does, so single samples share one.
 */
final class LogEntry {
    /** An entry takes no more deliveries from this size on, at which the cost of storing it is that of its bytes. */
    private static final int FULL = 16 << 10;

    /** About the bytes of a delivery that are not samples. */
    static final int FRAMING = 32;

    private final Delivery first;
    private ByteBuffer bytes;

    LogEntry(long generation, Delivery delivery) {
        first = delivery;
        byte[] start = Stored.write(out -> {
            out.writeLong(generation);
            delivery.write(out);
        });
        bytes = ByteBuffer.wrap(start).position(start.length);
    }

    /** Hands over the deliveries of a stored entry, each with its {@link #weight}, unless it is of another generation. */
    static boolean read(byte[] entry, long generation, ObjIntConsumer<Delivery> each) {
        return Stored.read(entry, in -> {
            if (in.readLong() != generation) {
                return false;
            }
            Delivery first = Delivery.read(in);
            each.accept(first, entry.length - in.available());
            while (in.available() > 0) {
                each.accept(readFollower(in, first), weight(first.samples().get(0)));
            }
            return true;
        });
    }

    /** Whether another delivery could still join this entry. */
    boolean isOpen() {
        return isPlain(first) && size() < FULL;
    }

    boolean takes(Delivery next) {
        return isOpen()
                && isPlain(next)
                && next.arrival().timing().equals(first.arrival().timing())
                && next.samples().get(0).signals().equals(first.samples().get(0).signals());
    }

    /** Adds a delivery that it {@link #takes}, and returns its {@link #weight}. */
    int add(Delivery next) {
        Sample sample = next.samples().get(0);
        if (bytes.remaining() < weight(sample)) {
            bytes = ByteBuffer.allocate(2 * size() + weight(sample)).put(bytes.flip());
        }
        bytes.putDouble(next.arrival().sent()).putDouble(sample.time());
        for (double value : sample.values()) {
            bytes.putDouble(value);
        }
        return weight(sample);
    }

    int size() {
        return bytes.position();
    }

    byte[] toBytes() {
        return bytes.hasRemaining() ? Arrays.copyOf(bytes.array(), size()) : bytes.array();
    }

    /** The bytes that a follower counts as: its own, and the framing that it still has on the heap. */
    private static int weight(Sample sample) {
        return FRAMING + Double.BYTES * (2 + sample.values().length);
    }

    private static boolean isPlain(Delivery delivery) {
        return delivery.samples().size() == 1
                && delivery.arrival().origin().isSame(Origin.NONE)
                && delivery.repeatedHour().length == 0
                && delivery.losses().isEmpty()
                && delivery.action() == null;
    }

    private static Delivery readFollower(Stored.FieldStream in, Delivery first) throws IOException {
        Arrival arrival =
                new Arrival(Origin.NONE, in.readDouble(), first.arrival().timing());
        double time = in.readDouble();
        List<String> signals = first.samples().get(0).signals();
        double[] values = new double[signals.size()];
        for (int s = 0; s < values.length; s++) {
            values[s] = in.readDouble();
        }
        return new Delivery(arrival, List.of(new Sample(time, signals, values)));
    }
}
