package io.odestream.app.internal.files.times;

import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.Remarks;
import io.odestream.app.internal.files.cells.TableColumn;
import io.odestream.app.internal.files.cells.TableRow;
import io.odestream.app.internal.files.dialects.Grid;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.tables.DecimalMarks;
import io.odestream.app.internal.files.tables.Header;
import io.odestream.app.internal.files.tables.RunColumn;
import io.odestream.app.internal.files.tables.TimeNames;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds the time of a file: a column that is plainly one, else a step that is stated, else its first column. */
public final class TimeSearch {
    /** What to do about a column that is no time. */
    public static final String ADVICE =
            "name the time column with --time, or give the time between rows with --time-step";

    /** Numbers from here on count from 1970, in seconds or finer. */
    private static final double EPOCH_SIZE = 1e9;

    private final Grid grid;
    private final Header header;
    private final DecimalMarks marks;
    private final RunColumn runs;
    private final ReadOptions options;
    private final Remarks remarks;
    private final Collection<List<TableRow>> sample;

    /** The header has only the columns that can be times or signals. */
    public TimeSearch(
            Grid grid, Header header, DecimalMarks marks, RunColumn runs, ReadOptions options, Remarks remarks) {
        this.grid = grid;
        this.header = header;
        this.marks = marks;
        this.runs = runs;
        this.options = options;
        this.remarks = remarks;
        this.sample = runs.split(header.sample());
    }

    public RowTimes find() throws IOException {
        if (options.time() != null) {
            return inColumn(TableColumn.require(options.time(), header.columns(), "time column"));
        }
        Optional<TableColumn> evident = options.timeStep() == null ? evident() : Optional.empty();
        if (evident.isPresent()) {
            return inColumn(evident.get());
        }
        List<TableColumn> numeric = header.columns().stream()
                .filter(column -> TimeKind.of(header, column) == TimeKind.NUMBER)
                .toList();
        Optional<TableColumn> counter =
                numeric.stream().limit(1).filter(this::counts).findFirst();
        Optional<StatedStep> stated = StatedStep.find(header.preamble(), marks.commas(), options);
        Optional<TableColumn> likely = likely(numeric);
        if (stated.isPresent()
                && (options.timeStep() != null
                        || likely.equals(counter)
                        || likely.filter(column -> keepsStep(column, stated.get()))
                                .isEmpty())) {
            remarks.say("times are counted from " + stated.get().source());
            return new SteppedTimes(stated.get(), header, counter.orElse(null), runs);
        }
        if (header.columns().isEmpty()) {
            throw new BadInputException("no time column was found; " + ADVICE);
        }
        return inColumn(trusted(likely.orElse(header.columns().get(0))));
    }

    /** Whether nothing but its place says that a column is the time. */
    public static boolean isGuess(RowTimes time, ReadOptions options) {
        return options.time() == null
                && time.isNumeric()
                && TimeNames.parts(time.column()).isEmpty();
    }

    private RowTimes inColumn(TableColumn column) throws IOException {
        return new TimeColumn(grid, header, column, marks, options);
    }

    /** The leftmost column of dates or times, or of numbers under a name for time; by preference one that moves. */
    private Optional<TableColumn> evident() {
        List<TableColumn> moving = header.columns().stream()
                .filter(column ->
                        header.cells(column).stream().distinct().limit(2).count() > 1)
                .toList();
        Predicate<TableColumn> isTime = column -> {
            TimeKind kind = TimeKind.of(header, column);
            return kind.isStamp() || (kind == TimeKind.NUMBER && TimeNames.isTime(column.name()));
        };
        return Stream.of(moving, header.columns())
                .flatMap(List::stream)
                .filter(isTime)
                .findFirst();
    }

    /** The first column of numbers; but those with a word for time come before one that is plainly their signal. */
    private Optional<TableColumn> likely(List<TableColumn> numeric) {
        List<TableColumn> worded = numeric.stream()
                .filter(column -> TimeNames.parts(column).isPresent()
                        && ColumnSteps.of(sample, column).rise())
                .toList();
        return numeric.stream().findFirst().map(first -> {
            ColumnSteps steps = ColumnSteps.of(sample, first);
            boolean signal = !steps.areEven() && (worded.size() > 1 || !steps.rise());
            return signal && !worded.isEmpty() ? worded.get(0) : first;
        });
    }

    private boolean counts(TableColumn column) {
        return (TimeNames.isRowNumber(header, column)
                        || column.heading().isEmpty()
                        || column.name().matches("[Xnik]|[Pp]oints?"))
                && header.cells(column).stream().allMatch(cell -> cell.matches("-?\\d+"))
                && ColumnSteps.of(sample, column).areMostly(1);
    }

    private boolean keepsStep(TableColumn column, StatedStep stated) {
        ColumnSteps steps = ColumnSteps.of(sample, column);
        return (steps.rise() && steps.areEven()) || steps.areAbout(stated.step());
    }

    private List<TableRow> inOrder(TableColumn column) {
        ToDoubleFunction<String> numbers = marks.reader(column);
        return header.sample().stream()
                .sorted(Comparator.comparingDouble(row -> numbers.applyAsDouble(row.cell(column.index()))))
                .toList();
    }

    /** Refuses a column that falls, unless it does so as only a clock does, and warns of one that rises unevenly. */
    private TableColumn trusted(TableColumn column) {
        ColumnSteps steps = ColumnSteps.of(sample, column);
        boolean clocklike = steps.areEven()
                || TimeNames.parts(column).isPresent()
                || header.cells(column).stream().allMatch(cell -> Numerals.parse(cell, '.') >= EPOCH_SIZE);
        if (!clocklike && steps.direction() < 0) {
            throw new BadInputException(
                    "no time column was found: \"%s\" falls as a signal does; %s".formatted(column.name(), ADVICE));
        }
        if (!clocklike
                && steps.wander()
                && options.sort()
                && !ColumnSteps.of(List.of(inOrder(column)), column).areEven()) {
            throw new BadInputException(
                    "no time column was found: \"%s\" wanders as a signal does; %s".formatted(column.name(), ADVICE));
        }
        if (!clocklike && steps.rise()) {
            remarks.say("warning: \"%s\" is taken for the time, though its steps are uneven; if it is a signal, %s"
                    .formatted(column.name(), ADVICE));
        }
        return column;
    }

    /** Whether a column holds dates that look like numbers, or has a name for time and numbers that run one way. */
    public static boolean isSecondTime(Header header, TableColumn column) {
        return TimeNames.isTime(TableColumn.of(0, column.heading(), "").name())
                ? ColumnSteps.of(header, column).runOneWay()
                : TimeKind.of(header, column) == TimeKind.COMPACT;
    }
}
