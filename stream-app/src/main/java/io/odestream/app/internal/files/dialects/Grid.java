package io.odestream.app.internal.files.dialects;

import io.odestream.app.internal.files.bytes.Encodings;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** The cells of a file, whatever it was saved as. */
public interface Grid {
    /** The rows that are not blank, from the top. Close the stream. */
    Stream<TableRow> rows() throws IOException;

    /** What the file was understood to be, in a few words. */
    String description();

    /** The decimal mark to assume where no number shows it; empty if 1.234 could as well be a thousand and more. */
    Optional<Character> usualDecimal();

    /** Whether rows end with their last value, so that a short row is no sign of damage. */
    boolean dropsEmptyCells();

    static Grid of(Source source, ReadOptions options) throws IOException {
        String magic = new String(source.start(4), StandardCharsets.ISO_8859_1);
        if (magic.equals("PK\3\4")) {
            return SheetGrid.of(source.file(), options.sheet());
        }
        if (magic.equals("\320\317\21\340")) {
            throw new BadInputException(
                    "this is an .xls or a password-protected workbook; save it as plain .xlsx or CSV");
        }
        return TextGrid.of(source, options.encoding() != null ? options.encoding() : Encodings.detect(source));
    }
}
