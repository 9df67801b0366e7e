package io.odestream.app.internal.files.bytes;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The bytes of a file, as often as they are needed. Standard input and pipes are first copied to a temporary file. */
public final class Source implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final Path file;
    private final boolean temporary;
    private final boolean gzip;
    private final long size;
    private long position;

    private Source(Path file, boolean temporary) throws IOException {
        this.file = file;
        this.temporary = temporary;
        this.size = Files.size(file);
        try (InputStream in = Files.newInputStream(file)) {
            this.gzip = in.read() == 0x1f && in.read() == 0x8b;
        }
    }

    /** A file, or standard input for "-". */
    public static Source of(Path file) throws IOException {
        if (file.toString().equals("-")) {
            return copyOf(System.in);
        }
        if (Files.isRegularFile(file)) {
            return new Source(file, false);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return copyOf(pipe);
        }
    }

    private static Source copyOf(InputStream in) throws IOException {
        Path copy = Files.createTempFile("odestream", null);
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
        }
        return new Source(copy, true);
    }

    /** The content from its start, unpacked if it is gzip. */
    public InputStream open() throws IOException {
        position = 0;
        InputStream counted = new FilterInputStream(Files.newInputStream(file)) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                position += Math.max(count, 0);
                return count;
            }
        };
        return gzip ? new GZIPInputStream(counted, BUFFER) : counted;
    }

    /** The first bytes of the content. */
    public byte[] start(int length) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        }
    }

    /** Where the bytes lie on disk, still packed. */
    public Path file() {
        return file;
    }

    /** How far the stream opened last has been read, from 0 to 1; NaN if that is not known. */
    public double share() {
        return position == 0 ? Double.NaN : (double) position / size;
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(file);
        }
    }
}
