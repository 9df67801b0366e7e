package io.odestream.app.internal.files.layouts;

import io.odestream.app.internal.files.cells.SignalCells;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.outline.Timeline;
import io.odestream.app.internal.files.times.RowTimes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One reading a row: a tag, a time and a value, as historians export them. Tags may be interleaved or come one after
 * another.
 */
final class LongLayout implements TableLayout {
    /** More than any one asset's export holds; past it, the column is not one of tags. */
    static final int MOST_TAGS = 10_000;

    private final Outline outline;
    private final Selection selection;
    private final List<TableColumn> tagColumns;
    private final TableColumn valueColumn;
    private final @Nullable TableColumn units;
    private final List<QualityColumn> qualities;
    private final Map<String, Tag> tags = new LinkedHashMap<>();

    private record Tag(TableColumn column, boolean wanted, SignalCells readings, IntFunction<Timeline> timelines) {}

    /** A tag is the text in its column, or the texts of several with dots between. */
    LongLayout(Outline outline, Selection selection, List<TableColumn> tagColumns, TableColumn valueColumn) {
        this.outline = outline;
        this.selection = selection;
        this.tagColumns = tagColumns;
        this.valueColumn = valueColumn;
        List<TableColumn> rest = outline.columnsBesideTime().stream()
                .filter(column -> !tagColumns.contains(column) && !column.equals(valueColumn))
                .toList();
        this.units = rest.stream()
                .filter(column ->
                        SignalCells.holdsUnits(column, outline.header().cells(column)))
                .findFirst()
                .orElse(null);
        this.qualities = QualityColumn.find(outline.header(), rest, true, outline.options());
        outline.remarks()
                .say("one reading a row: tags in \"%s\", values in \"%s\""
                        .formatted(
                                tagColumns.stream().map(TableColumn::name).collect(Collectors.joining("\" and \"")),
                                valueColumn.name()));
    }

    @Override
    public int width() {
        return PAYLOAD + 2;
    }

    @Override
    public List<RowTimes> times() {
        return List.of(outline.time());
    }

    @Override
    public @Nullable IntFunction<Timeline> read(TableRow row, int clock, double[] record) {
        String name = row.cell(tagColumns.get(0).index());
        for (int c = 1; c < tagColumns.size(); c++) {
            name += "." + row.cell(tagColumns.get(c).index());
        }
        if (name.isEmpty()) {
            outline.remarks().count("skipped: rows without a tag", row.number());
            return null;
        }
        Tag tag = tags.get(name);
        if (tag == null) {
            tag = newTag(row, name);
        }
        if (!tag.wanted() || !qualities.stream().allMatch(quality -> quality.accepts(row, outline.remarks()))) {
            return null;
        }
        record[PAYLOAD] = tag.column().index();
        record[PAYLOAD + 1] = tag.readings().read(row, valueColumn, units);
        return tag.timelines();
    }

    private Tag newTag(TableRow row, String name) {
        if (tags.size() == MOST_TAGS) {
            throw row.error(
                    tagColumns.get(0),
                    "there are more than " + MOST_TAGS + " tags; export fewer, or name the right --tag-column");
        }
        TableColumn column = TableColumn.of(tags.size(), name, "");
        Tag tag = new Tag(
                column,
                selection.mayWant(column),
                outline.newReadings(valueColumn),
                outline.newTimelines(outline.time()));
        tags.put(name, tag);
        return tag;
    }

    @Override
    public List<FoundSignal> signals() {
        List<Tag> all = List.copyOf(tags.values());
        return TableColumn.distinct(all.stream().map(Tag::column).toList()).stream()
                .map(column -> new FoundSignal(column, all.get(column.index()).readings()))
                .toList();
    }

    @Override
    public void unpack(double[] record, ReadingSink sink) {
        sink.accept((int) record[PAYLOAD], record[PAYLOAD + 1]);
    }
}
