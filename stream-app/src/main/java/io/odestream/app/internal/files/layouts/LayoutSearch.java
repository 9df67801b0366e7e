package io.odestream.app.internal.files.layouts;

import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.Quantity;
import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.Units;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.tables.Header;
import io.odestream.app.internal.files.tables.RunColumn;
import io.odestream.app.internal.files.tables.TimeNames;
import io.odestream.app.internal.files.times.TimeColumn;
import io.odestream.app.internal.files.times.TimeSearch;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out whether a file has a column for each signal or one reading a row, and which columns name its series. */
public final class LayoutSearch {
    private static final Pattern TAG_NAMES = Pattern.compile(
            "(tag|var|variable|signal|sensor|point|item|channel|parameter|metric|measurement|attribute|node|entity|series)(name|id|path)?|name|field|key|messstelle");
    private static final Pattern VALUE_NAMES =
            Pattern.compile("(var|tag|real|float|numeric|mess)?(value|val|wert|valor|valeur|reading)");

    /** These say nothing of what was measured either, but are the value only where no other column can be. */
    private static final Pattern VAGUE_NAMES = Pattern.compile("state|result|data|mean|avg|average");

    private final Outline outline;
    private final Header header;
    private final Selection selection;
    private final List<TableColumn> columns;

    private LayoutSearch(Outline outline, Selection selection) {
        this.outline = outline;
        this.header = outline.header();
        this.selection = selection;
        this.columns = outline.columnsBesideTime();
    }

    public static TableLayout find(Outline outline, Selection selection) throws IOException {
        Optional<TableLayout> tagged = new LayoutSearch(outline, selection).tagged();
        return tagged.isPresent() ? tagged.get() : new WideLayout(outline, selection);
    }

    private Optional<TableLayout> tagged() throws IOException {
        ReadOptions options = outline.options();
        boolean declared = options.tag() != null || options.value() != null;
        Optional<TableColumn> tag = column(options.tag(), TAG_NAMES, Comparator.comparing(column -> !isText(column)))
                .or(this::holdingAskedName);
        Optional<TableColumn> named = column(options.value(), VALUE_NAMES, Comparator.comparingInt(TableColumn::index));
        List<TableColumn> values = named.map(List::of).orElseGet(() -> possibleValues(tag));
        if (values.isEmpty() || !(outline.time() instanceof TimeColumn)) {
            return none(declared);
        }
        TableColumn value = values.get(0);
        boolean vague = named.isPresent() || (values.size() == 1 && value.isCalled(VAGUE_NAMES));
        boolean asColumn = !declared && (values.size() > 1 || isAskedFor(value));
        if (!asColumn
                && tag.isPresent()
                && (options.tag() != null || named.isPresent() || (isText(tag.get()) && (vague || asksForTags())))) {
            return Optional.of(layout(tag.get(), value));
        }
        Optional<Overlap> series = Overlap.survey(outline, texts(value), null, value).stream()
                .filter(overlap -> overlap.showsSeries()
                        || (overlap.alternates()
                                && (vague || (values.size() == 1 && tag.equals(Optional.of(overlap.column()))))))
                .max(Comparator.comparingInt(overlap -> overlap.labels().size()));
        if (series.isEmpty()) {
            return none(declared);
        }
        if (asColumn || RunColumn.isLikely(series.get().column())) {
            throw mixed(series.get(), values);
        }
        return Optional.of(
                new LongLayout(outline, selection, List.of(series.get().column()), value));
    }

    /** Tags that several units share are told apart by a second column. */
    private TableLayout layout(TableColumn tag, TableColumn value) throws IOException {
        List<TableColumn> others =
                texts(value).stream().filter(column -> !column.equals(tag)).toList();
        Optional<Overlap> second = Overlap.survey(outline, others, tag, value).stream()
                .filter(Overlap::showsSeries)
                .findFirst();
        if (second.isPresent() && RunColumn.isLikely(second.get().column())) {
            throw mixed(second.get(), List.of(value));
        }
        return new LongLayout(
                outline,
                selection,
                Stream.concat(second.map(Overlap::column).stream(), Stream.of(tag))
                        .toList(),
                value);
    }

    private static Optional<TableLayout> none(boolean declared) {
        if (declared) {
            throw new BadInputException(
                    "a file with one reading a row needs a time column, and both --tag-column and --value-column");
        }
        return Optional.empty();
    }

    private static BadInputException mixed(Overlap series, List<TableColumn> values) {
        String by = series.column().name();
        String asSignals = values.size() == 1 && !RunColumn.isLikely(series.column())
                ? "ask for those by name"
                : "pass --tag-column \"%s\" --value-column \"%s\" to read them as signals"
                        .formatted(by, values.get(0).name());
        return new BadInputException(
                "\"%s\" tells several series apart (%s); %s, or give discover --run-column \"%s\" if they are runs of one plant"
                        .formatted(by, Spelling.list(series.labels()), asSignals, by));
    }

    private Optional<TableColumn> column(@Nullable String declared, Pattern names, Comparator<TableColumn> preference) {
        return declared != null
                ? Optional.of(TableColumn.require(declared, columns, "column"))
                : columns.stream()
                        .filter(column -> column.isCalled(names))
                        .sorted(preference)
                        .findFirst();
    }

    /** The columns of numbers that have no other role; or the only column beside the tags, whatever it holds at first. */
    private List<TableColumn> possibleValues(Optional<TableColumn> tag) {
        List<TableColumn> rest = columns.stream()
                .filter(column -> !tag.equals(Optional.of(column)))
                .toList();
        if (tag.isPresent() && rest.size() == 1) {
            return rest;
        }
        return rest.stream()
                .filter(column -> header.cells(column).stream()
                        .anyMatch(cell -> Numerals.isNumber(Quantity.of(cell).number())))
                .filter(column -> !TimeNames.isRowNumber(header, column) && !TimeSearch.isSecondTime(header, column))
                .filter(column -> tag.isEmpty() || !QualityColumn.isNamed(column) || isAskedFor(column))
                .toList();
    }

    /** The columns whose texts could be the names of series. */
    private List<TableColumn> texts(TableColumn value) {
        return columns.stream()
                .filter(column -> !column.equals(value) && isText(column))
                .filter(column -> !QualityColumn.isWorded(header, column) && !QualityColumn.isNamed(column))
                .filter(column -> !SignalCells.holdsUnits(column, header.cells(column))
                        || !Units.isKnown(header.cells(column).get(0)))
                .toList();
    }

    private boolean isText(TableColumn column) {
        List<String> cells = header.cells(column);
        return !cells.isEmpty()
                && cells.size() == header.sample().size()
                && cells.stream().noneMatch(CellContent::isReading);
    }

    private boolean isAskedFor(TableColumn column) {
        return selection.required().stream()
                .anyMatch(name -> TableColumn.find(name, List.of(column)).isPresent());
    }

    /** Whether signals are asked for, and none of them is a column. */
    private boolean asksForTags() {
        return !selection.required().isEmpty() && columns.stream().noneMatch(this::isAskedFor);
    }

    /** The column of text in which a signal that is asked for turns up. */
    private Optional<TableColumn> holdingAskedName() {
        return columns.stream()
                .filter(column -> asksForTags() && isText(column))
                .filter(column -> header.cells(column).stream()
                        .distinct()
                        .anyMatch(cell -> isAskedFor(TableColumn.of(0, cell, ""))))
                .findFirst();
    }
}
