package io.odestream.app.internal.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.files.bytes.Source;
import io.odestream.app.internal.files.bytes.UserFiles;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.layouts.LayoutSearch;
import io.odestream.app.internal.files.layouts.TableLayout;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.app.internal.files.outline.Outline;
import io.odestream.app.internal.files.samples.ChosenSignals;
import io.odestream.app.internal.files.samples.Extent;
import io.odestream.app.internal.files.samples.RowScanner;
import io.odestream.app.internal.files.samples.RunSpools;
import io.odestream.app.internal.files.samples.SampleIterator;
import io.odestream.app.internal.files.samples.Spool;
import io.odestream.app.internal.files.times.RowTimes;
import io.odestream.app.internal.files.times.TimeColumn;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Recording;
import io.odestream.solver.data.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a file, oldest first; with a run column, those of its first run. The whole file is read and checked before the first sample is given out, so a
 * fault in its last row leaves nothing half done. Memory does not grow with its length.
 */
public final class DataFile implements Iterable<Sample>, AutoCloseable {
    /** Numeric times from here on are milliseconds or finer since 1970, if they are dates at all. */
    private static final double FINE_EPOCH = 1e11;

    /** The years 2000 and 2060 as a spreadsheet counts days. */
    private static final double FIRST_SERIAL_DATE = 36_526;

    private static final double LAST_SERIAL_DATE = 58_441;

    private final Outline outline;
    private final TableLayout layout;
    private final RunSpools spools;
    private final ChosenSignals signals;
    private final Extent extent;

    private DataFile(Outline outline, TableLayout layout, RunSpools spools, Selection selection) {
        this.outline = outline;
        this.layout = layout;
        this.spools = spools;
        this.signals = ChosenSignals.choose(layout.signals(), selection, outline.remarks());
        this.extent = Extent.of(spools.all().stream().map(this::samples).iterator(), outline.remarks());
        if (extent.size() == 0) {
            throw new BadInputException("there are no rows of data");
        }
    }

    /**
     * Reads a file, or standard input for "-".
     *
     * @param progress is told the share that has been read
     * @throws BadInputException naming the file, the place and what to do
     */
    public static DataFile read(Path file, Selection selection, ReadOptions options, DoubleConsumer progress) {
        try (Source source = Source.of(file)) {
            return read(source, selection, options, progress);
        } catch (IOException e) {
            throw UserFiles.cannot("read", file, e);
        } catch (UncheckedIOException e) {
            throw UserFiles.cannot("read", file, Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            throw new BadInputException(
                    name(file) + ": a row is too long or has too many cells; is a quote left open? (" + e.getMessage()
                            + ")",
                    e);
        } catch (ExcelReaderException e) {
            throw new BadInputException(name(file) + ": the workbook is damaged; save it again, or as CSV", e);
        } catch (BadInputException e) {
            throw new BadInputException(name(file) + ": " + e.getMessage(), e);
        }
    }

    private static DataFile read(Source source, Selection asked, ReadOptions options, DoubleConsumer progress)
            throws IOException {
        Outline outline = Outline.survey(source, options, asked);
        Selection selection = asked.rejoined(outline.columnsBesideTime());
        TableLayout layout = LayoutSearch.find(outline, selection);
        RunSpools spools = new RunSpools(layout.width());
        try (Stream<TableRow> rows = outline.grid().rows()) {
            RowScanner scanner = new RowScanner(outline, layout, spools);
            rows.skip(outline.header().above()).forEachOrdered(row -> {
                scanner.accept(row);
                progress.accept(source.share());
            });
            scanner.finish();
            return new DataFile(outline, layout, spools, selection);
        } catch (IOException | RuntimeException e) {
            spools.close();
            throw e;
        }
    }

    /** What a file is called in messages. */
    public static String name(Path file) {
        return file.toString().equals("-") ? "standard input" : file.toString();
    }

    /** The signals of every sample. */
    public List<String> signals() {
        return signals.names();
    }

    /** The number of samples. */
    public long size() {
        return extent.size();
    }

    /** Whether times are seconds since the epoch, rather than counted from the start of a run. */
    public boolean dated() {
        return outline.time().hasDates() || (Words.isDate(extent.first()) && Words.isDate(extent.last()));
    }

    /** What was understood: a line on the whole, and one for each thing that was skipped or assumed. */
    public List<String> summary() {
        RowTimes time = layout.times().get(0);
        ReadOptions options = outline.options();
        boolean seconds = !time.isNumeric() || options.timeUnit() != null || !(time instanceof TimeColumn);
        String unit = time.unit();
        LocalClock zone = time.zone();
        List<String> lines = new ArrayList<>();
        lines.add(extent.size()
                + (signals().isEmpty() ? " times" : " samples of " + Spelling.list(signals.labels()))
                + outline.runs().description());
        lines.add("time \"%s\" from %s to %s, step %s"
                        .formatted(
                                time.column().name(),
                                moment(extent.first()),
                                moment(extent.last()),
                                (Words.number(extent.step(), 4) + " " + unit).strip())
                + (outline.direction() < 0 ? ", newest first" : "")
                + (time.hasDates() && time.offset() == null && options.zone() == null
                        ? ", taken as "
                                + (zone == null
                                        ? "UTC"
                                        : "in the file's zone "
                                                + zone.zone().getId().replaceFirst("^Z$", "UTC"))
                                + " (see --zone)"
                        : ""));
        lines.add(outline.grid().description() + (outline.marks().commas() ? " with decimal commas" : ""));
        if (!seconds && extent.first() > FINE_EPOCH) {
            lines.add(
                    "warning: the times look like milliseconds or finer since 1970; coefficients are per that unit unless you pass --time-unit");
        }
        if (!seconds && extent.first() > FIRST_SERIAL_DATE && extent.last() < LAST_SERIAL_DATE && extent.step() <= 1) {
            lines.add(
                    "warning: if the times are spreadsheet dates, coefficients are per day unless you pass --time-unit d");
        }
        lines.addAll(outline.remarks().lines());
        return lines;
    }

    /** The encoding that the user has named, if any. */
    @Nullable
    Charset givenEncoding() {
        return outline.options().encoding();
    }

    Extent extent() {
        return extent;
    }

    /** The unit of its times; empty if the file does not say. */
    String timeUnit() {
        return layout.times().get(0).unit();
    }

    /** Reads other times that are spelt like this file's. */
    WrittenTimes writtenTimes() {
        return new WrittenTimes(outline, extent, dated());
    }

    String moment(double time) {
        return outline.time().hasDates() ? Words.date(time) : Words.time(time);
    }

    /** All samples at once, in memory. */
    public Recording recording() {
        return recording(spools.all().get(0));
    }

    /** A recording for each value of the run column, in the order in which they first appear. */
    public List<Recording> runs() {
        return spools.all().stream().map(this::recording).toList();
    }

    private Recording recording(Spool run) {
        DoubleStream.Builder times = DoubleStream.builder();
        List<DoubleStream.Builder> columns =
                signals().stream().map(signal -> DoubleStream.builder()).toList();
        samples(run).forEachRemaining(sample -> {
            times.add(sample.time());
            for (int s = 0; s < columns.size(); s++) {
                columns.get(s).add(sample.values()[s]);
            }
        });
        return new Recording(
                signals(),
                times.build().toArray(),
                columns.stream().map(column -> column.build().toArray()).toArray(double[][]::new));
    }

    @Override
    public Iterator<Sample> iterator() {
        return samples(spools.all().get(0));
    }

    private SampleIterator samples(Spool run) {
        return new SampleIterator(run, layout, signals);
    }

    @Override
    public void close() {
        spools.close();
    }
}
