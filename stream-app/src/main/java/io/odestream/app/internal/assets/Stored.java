package io.odestream.app.internal.assets;

import io.odestream.solver.data.Sample;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** The frame of every stored value: the version of its format in one byte, then its fields. */
public final class Stored {
    /** Raise it with any change to what is written, and keep reading the earlier ones. Format 2 has the fields
     * of format 1, with more signals and a checkpoint that an earlier release would drop.
     */
    private static final int VERSION = 2;

    /** In place of the number of a sample's signals, which the limit on them keeps below this. */
    private static final int SAME_SIGNALS = 0xFF;

    /** One value is written for every record, so the usual one fits at once, and no lock is taken for each field. */
    private static final UnsynchronizedByteArrayOutputStream.Builder BUFFERS =
            UnsynchronizedByteArrayOutputStream.builder().setBufferSize(128);

    private Stored() {}

    /** Writes fields. */
    public interface Writing {
        void to(DataOutputStream out) throws IOException;
    }

    /** Reads them again. */
    public interface Reading<T> {
        T from(DataInputStream in) throws IOException;
    }

    public static byte[] write(Writing fields) {
        UnsynchronizedByteArrayOutputStream bytes = BUFFERS.get();
        try {
            bytes.write(VERSION);
            fields.to(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @throws IllegalStateException if a later release wrote the bytes; carrying on would overwrite its state
     */
    public static <T> T read(byte[] bytes, Reading<T> fields) {
        try {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            int version = in.readUnsignedByte();
            if (version < 1 || version > VERSION) {
                throw new IllegalStateException(
                        "the stored state has format %d and this release reads up to %d; upgrade odestream, or start afresh under another application-id"
                                .formatted(version, VERSION));
            }
            return fields.from(in);
        } catch (IOException e) {
            throw new UncheckedIOException("the stored state is damaged", e);
        }
    }

    public static void writeBytes(DataOutputStream out, byte @Nullable [] bytes) throws IOException {
        out.writeInt(bytes == null ? -1 : bytes.length);
        if (bytes != null) {
            out.write(bytes);
        }
    }

    public static byte @Nullable [] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        return length < 0 ? null : in.readNBytes(length);
    }

    /** The names of signals are written only where they change. */
    static void writeSamples(DataOutputStream out, Collection<Sample> samples) throws IOException {
        out.writeInt(samples.size());
        List<String> signals = List.of();
        for (Sample sample : samples) {
            boolean renamed = !sample.signals().equals(signals);
            signals = sample.signals();
            out.writeByte(renamed ? signals.size() : SAME_SIGNALS);
            for (int s = 0; renamed && s < signals.size(); s++) {
                out.writeUTF(signals.get(s));
            }
            out.writeDouble(sample.time());
            for (double value : sample.values()) {
                out.writeDouble(value);
            }
        }
    }

    static List<Sample> readSamples(DataInputStream in) throws IOException {
        List<Sample> samples = new ArrayList<>();
        List<String> signals = List.of();
        for (int left = in.readInt(); left > 0; left--) {
            int count = in.readUnsignedByte();
            if (count != SAME_SIGNALS) {
                String[] names = new String[count];
                for (int s = 0; s < count; s++) {
                    names[s] = in.readUTF();
                }
                signals = List.of(names);
            }
            double time = in.readDouble();
            double[] values = new double[signals.size()];
            for (int s = 0; s < values.length; s++) {
                values[s] = in.readDouble();
            }
            samples.add(new Sample(time, signals, values));
        }
        return samples;
    }
}
