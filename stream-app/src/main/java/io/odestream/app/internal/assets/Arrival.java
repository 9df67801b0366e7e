package io.odestream.app.internal.assets;

import io.odestream.app.internal.feeds.Timing;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/**
 * How samples came.
 *
 * @param sent the record's Kafka timestamp, in seconds since the epoch
 */
public record Arrival(Origin origin, double sent, Timing timing) {
    /** No fewer than it takes when stored. */
    long mostBytes() {
        return origin.mostBytes() + (1L + timing.hold().size()) * Delivery.NAME_BYTES;
    }

    void write(DataOutputStream out) throws IOException {
        origin.write(out);
        out.writeDouble(sent);
        out.writeDouble(timing.grace());
        out.writeShort(timing.hold().size());
        for (Map.Entry<String, Double> hold : timing.hold().entrySet()) {
            out.writeUTF(hold.getKey());
            out.writeDouble(hold.getValue());
        }
    }

    static Arrival read(Stored.FieldStream in) throws IOException {
        Origin origin = Origin.read(in);
        double sent = in.readDouble();
        double grace = in.readDouble();
        Map<String, Double> hold = new TreeMap<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            hold.put(in.readUTF(), in.readDouble());
        }
        return new Arrival(origin, sent, new Timing(grace, hold));
    }
}
