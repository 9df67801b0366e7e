package io.odestream.app.internal.assets;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** The frame of every stored value: the version of its format in one byte, then its fields. */
public final class Stored {
    /** Raise it with any change to what a release has written, and keep reading the earlier ones. */
    private static final int VERSION = 2;

    /** One value is written for every record, so the usual one fits at once, and no lock is taken for each field. */
    private static final UnsynchronizedByteArrayOutputStream.Builder BUFFERS =
            UnsynchronizedByteArrayOutputStream.builder().setBufferSize(128);

    private Stored() {}

    /** Writes fields. */
    public interface FieldWriter {
        void to(DataOutputStream out) throws IOException;
    }

    /** Reads them again. */
    public interface FieldReader<T> {
        T from(FieldStream in) throws IOException;
    }

    /** The fields of a value. */
    public static final class FieldStream extends DataInputStream {
        private final int format;

        private FieldStream(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
            format = readUnsignedByte();
        }

        /** The version of the format that they are in. */
        public int format() {
            return format;
        }
    }

    public static byte[] write(FieldWriter fields) {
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
     * @throws LaterFormatException if a later release wrote the bytes; carrying on would overwrite its state
     */
    public static <T> T read(byte[] bytes, FieldReader<T> fields) {
        try {
            FieldStream in = new FieldStream(bytes);
            if (in.format < 1 || in.format > VERSION) {
                throw new LaterFormatException(
                        "the stored state has format %d and this release reads up to %d; upgrade odestream, or start afresh under another application-id"
                                .formatted(in.format, VERSION));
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
}
