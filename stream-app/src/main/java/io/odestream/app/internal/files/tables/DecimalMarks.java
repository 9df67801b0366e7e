package io.odestream.app.internal.files.tables;

import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.Quantity;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.dialects.Grid;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The decimal mark of each column: the one that its own numbers show, or else the one that the file's do. */
public final class DecimalMarks {
    private final Map<Integer, Character> own = new HashMap<>();
    private final @Nullable Character declared;
    private final Optional<Character> usual;
    private int points;
    private int commas;

    /** Looks at the first rows, and on through the file only as long as no number has shown a mark. */
    public DecimalMarks(Grid grid, Header header, ReadOptions options) throws IOException {
        declared = options.decimal();
        usual = grid.usualDecimal();
        if (declared == null) {
            header.sample().forEach(this::learn);
            if (own.isEmpty()) {
                try (Stream<TableRow> rows = grid.rows()) {
                    Iterator<TableRow> rest = rows.skip(header.above()).iterator();
                    while (own.isEmpty() && rest.hasNext()) {
                        learn(rest.next());
                    }
                }
            }
        }
    }

    private void learn(TableRow row) {
        for (int column = 0; column < row.cells().size(); column++) {
            char mark = own.containsKey(column)
                    ? Numerals.NO_MARK
                    : Numerals.decimalMark(Quantity.of(row.cell(column)).number());
            if (mark != Numerals.NO_MARK) {
                own.put(column, mark);
                points += mark == '.' ? 1 : 0;
                commas += mark == ',' ? 1 : 0;
            }
        }
    }

    /** Reads the numbers of one column. What is no number is NaN, and one that can be read two ways is refused. */
    public ToDoubleFunction<String> reader(TableColumn column) {
        Character shown = declared != null ? declared : own.get(column.index());
        if (shown != null || (points == 0) != (commas == 0)) {
            char mark = shown != null ? shown : (commas > 0 ? ',' : '.');
            return text -> Numerals.parse(text, mark);
        }
        return text -> {
            if (Numerals.isAmbiguous(text) && (usual.isEmpty() || commas > 0 || text.contains(","))) {
                throw new BadInputException(
                        "in column \"%s\", the mark in %s may set off decimals or thousands; pass --decimal comma or --decimal point"
                                .formatted(column.name(), text));
            }
            return Numerals.parse(text, '.');
        };
    }

    public boolean commas() {
        return declared != null ? declared == ',' : commas > 0;
    }
}
