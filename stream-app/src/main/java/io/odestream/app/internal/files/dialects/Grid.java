package io.odestream.app.internal.files.dialects;

import io.odestream.app.internal.files.bytes.Encodings;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.options.ReadOptions;
import java.io.IOException;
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
        if (SheetGrid.isWorkbook(source)) {
            return SheetGrid.of(source.file(), options.sheet());
        }
        return TextGrid.of(source, options.encoding() != null ? options.encoding() : Encodings.detect(source));
    }
}
