package io.odestream.app.internal.stores;

import io.odestream.app.internal.assets.Stored;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Trace;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An incident's excerpts as bytes. */
final class StoredExcerpts {
    private StoredExcerpts() {}

    static byte[] write(List<Excerpt> excerpts) {
        return Stored.write(out -> {
            out.writeByte(excerpts.size());
            for (Excerpt excerpt : excerpts) {
                out.writeUTF(excerpt.signal());
                out.writeBoolean(excerpt.input());
                write(out, excerpt.measured());
                write(out, excerpt.expected());
            }
        });
    }

    static List<Excerpt> read(byte @Nullable [] bytes) {
        return bytes == null
                ? List.of()
                : Stored.read(bytes, in -> {
                    List<Excerpt> excerpts = new ArrayList<>();
                    for (int left = in.readUnsignedByte(); left > 0; left--) {
                        excerpts.add(new Excerpt(in.readUTF(), in.readBoolean(), readCurve(in), readCurve(in)));
                    }
                    return excerpts;
                });
    }

    private static void write(DataOutputStream out, Trace.Curve curve) throws IOException {
        out.writeInt(curve.times().length);
        for (int at = 0; at < curve.times().length; at++) {
            out.writeDouble(curve.times()[at]);
            out.writeDouble(curve.values()[at]);
        }
    }

    private static Trace.Curve readCurve(DataInputStream in) throws IOException {
        double[] times = new double[in.readInt()];
        double[] values = new double[times.length];
        for (int at = 0; at < times.length; at++) {
            times[at] = in.readDouble();
            values[at] = in.readDouble();
        }
        return new Trace.Curve(times, values);
    }
}
