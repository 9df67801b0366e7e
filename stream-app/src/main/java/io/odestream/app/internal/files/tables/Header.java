package io.odestream.app.internal.files.tables;

import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where the table lies in a file, and what its columns are called.
 *
 * @param sample the first rows of data, from which each column's meaning is worked out
 * @param above how many rows that are not blank come before the data
 * @param named false if the file has no header, so that the names are made up
 */
public record Header(List<TableColumn> columns, List<TableRow> sample, int above, boolean named, Preamble preamble) {
    /** The same with only some of the columns. */
    public Header keeping(Predicate<TableColumn> wanted) {
        return new Header(columns.stream().filter(wanted).toList(), sample, above, named, preamble);
    }

    /** The cells of a column in the first rows, without the empty ones. */
    public List<String> cells(TableColumn column) {
        return sample.stream()
                .map(row -> row.cell(column.index()))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** The number of columns up to the last that has a name. */
    public int namedWidth() {
        int width = columns.size();
        while (width > 0 && columns.get(width - 1).heading().isEmpty()) {
            width--;
        }
        return width;
    }
}
