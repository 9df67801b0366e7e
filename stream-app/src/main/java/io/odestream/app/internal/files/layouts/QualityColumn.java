package io.odestream.app.internal.files.layouts;

import io.odestream.app.internal.conventions.QualityCodes;
import io.odestream.app.internal.files.cells.Remarks;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.tables.Header;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A column that says whether readings can be used. */
final class QualityColumn {
    private static final Pattern NAMES = Pattern.compile(".*(quality|qualitat|status|flag)(code)?|q|qc");

    private final TableColumn column;
    private final QualityCodes codes;

    private QualityColumn(Header header, TableColumn column, List<String> declared) {
        this.column = column;
        this.codes = QualityCodes.of(column.name(), declared, header.cells(column));
    }

    /**
     * The quality columns among {@code columns}. Beside a column of tags a name is enough; among signals, one of which
     * may well be a "quality", the cells must be words such as Good and Bad.
     */
    static List<QualityColumn> find(Header header, List<TableColumn> columns, boolean tagged, ReadOptions options) {
        if (options.quality() != null) {
            return List.of(new QualityColumn(
                    header, TableColumn.require(options.quality(), columns, "quality column"), options.good()));
        }
        return columns.stream()
                .filter(column -> QualityCodes.isValidity(column.name())
                        || (tagged && column.isCalled(NAMES))
                        || isWorded(header, column))
                .map(column -> new QualityColumn(header, column, options.good()))
                .toList();
    }

    /** Whether a column has a name for a quality. */
    static boolean isNamed(TableColumn column) {
        return column.isCalled(NAMES) || QualityCodes.isValidity(column.name());
    }

    /** Whether a column holds words such as Good and Bad, or flags such as {ok} and {stale}. */
    static boolean isWorded(Header header, TableColumn column) {
        List<String> cells = header.cells(column);
        // Braces also hold a log's own marks, such as {start}; a status shows itself by its name or by an {ok}.
        boolean otherBraces = cells.stream().anyMatch(cell -> cell.startsWith("{"))
                && !column.isCalled(NAMES)
                && cells.stream().noneMatch("{ok}"::equalsIgnoreCase);
        return !cells.isEmpty() && !otherBraces && cells.stream().allMatch(QualityCodes::isStatus);
    }

    TableColumn column() {
        return column;
    }

    /** The signal that this column is named after, as "T1 quality" is after "T1"; if none, it is about whole rows. */
    Optional<TableColumn> subject(List<TableColumn> signals) {
        return signals.stream()
                .filter(signal -> column.name()
                        .matches(Pattern.quote(signal.name()) + "[\\W_]*(?i:q|qc|valid.*|qual.*|status.*|flag)"))
                .findFirst();
    }

    /** Whether the row's readings can be used; if not, that is counted. */
    boolean accepts(TableRow row, Remarks remarks) {
        String code = row.cell(column.index());
        boolean good = code.isEmpty() || codes.isGood(code);
        if (!good) {
            remarks.count(
                    "left out, as " + column.name() + " is " + code + " (--good says which codes to use)",
                    row.number());
        }
        return good;
    }
}
