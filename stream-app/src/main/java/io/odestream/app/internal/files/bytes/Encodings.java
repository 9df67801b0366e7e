package io.odestream.app.internal.files.bytes;

import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Tells how text was saved. */
public final class Encodings {
    /** What Windows calls Latin-1: the same letters, and a few more. */
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Western words hardly ever have three accents or signs in a row. */
    private static final Pattern GARBLED =
            Pattern.compile("[\\xA1-\\xFF\\u0152-\\u02DC\\u2013-\\u2122]{3}|\\xC3[\\xA0-\\xBF]|\\uFFFD");

    private static final int SNIFFED_BYTES = 4096;

    private static final int BLOCK = 1 << 18;
    private static final char UNDECODABLE = '\uFFFD';

    private Encodings() {}

    /** Whether a name looks like another script, or UTF-8, that was read as Latin-1. */
    public static boolean looksGarbled(String name) {
        return GARBLED.matcher(name).find();
    }

    /** Whether a detected encoding is certain. Any other text is only taken for Western. */
    public static boolean isUnicode(Charset detected) {
        return !detected.equals(WESTERN);
    }

    public static Charset detect(Source source) throws IOException {
        byte[] start = source.start(SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        // In UTF-16 every digit and separator has a zero byte, always on the same side; so no mark is needed to tell.
        if (zeros[0] > start.length / 8 && zeros[1] < zeros[0] / 8) {
            return StandardCharsets.UTF_16BE;
        }
        if (zeros[1] > start.length / 8 && zeros[0] < zeros[1] / 8) {
            return StandardCharsets.UTF_16LE;
        }
        if (zeros[0] + zeros[1] > start.length / 256 + 1) {
            throw new BadInputException("this is not text, gzip or xlsx; save it as CSV, or name its --encoding");
        }
        return isUtf8(source) ? StandardCharsets.UTF_8 : WESTERN;
    }

    /** Judged where the first letters outside ASCII are, by the majority, so that one stray byte garbles no name. */
    private static boolean isUtf8(Source source) throws IOException {
        try (InputStream in = source.open()) {
            for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
                String text = new String(block, StandardCharsets.UTF_8);
                if (text.length() < block.length || text.indexOf(UNDECODABLE) >= 0) {
                    return 2 * text.chars().filter(c -> c == UNDECODABLE).count()
                            <= text.chars().filter(c -> c > 0x7f).count();
                }
            }
            return true;
        }
    }
}
