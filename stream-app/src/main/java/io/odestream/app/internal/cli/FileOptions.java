package io.odestream.app.internal.cli;

import io.odestream.app.internal.console.ProgressLine;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.conventions.ClockUnit;
import io.odestream.app.internal.conventions.DateOrder;
import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.files.DataFile;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Recording;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** How to read a recording, where the file itself does not say. */
final class FileOptions {
    @ArgGroup(validate = false, heading = "%nReading the file (detected unless set):%n", order = 200)
    FileFlags given = new FileFlags();

    /** The options, in a class of their own so that the help gives them a heading. */
    static final class FileFlags {
        @Option(
                names = "--time",
                paramLabel = "COLUMN",
                description = "The time column. Default: detected, else the first.")
        @Nullable
        String time;

        @Option(
                names = "--time-unit",
                paramLabel = "UNIT",
                description = "Turn a numeric time into seconds from ns, us, ms, s, min, h or d.")
        @Nullable
        ClockUnit unit;

        @Option(
                names = "--time-step",
                paramLabel = "SECONDS",
                description = "The time between rows, for a file without times.")
        @Nullable
        Double step;

        @Option(names = "--day-first", description = "Read 01/02/2026 as 1 February.")
        boolean dayFirst;

        @Option(names = "--month-first", description = "Read it as 2 January.")
        boolean monthFirst;

        @Option(names = "--year-first", description = "Read 26/01/02 as 2 January 2026.")
        boolean yearFirst;

        @Option(
                names = "--zone",
                converter = Zone.class,
                paramLabel = "ZONE",
                description = "The zone of local times, such as Europe/Berlin or +01:00. Default: UTC.")
        @Nullable
        LocalClock zone;

        @Option(names = "--sort", description = "Sort rows that are out of order, instead of refusing them.")
        boolean sort;

        @Option(
                names = "--missing",
                paramLabel = "VALUE",
                description = "A value that means no reading, such as -9999. Repeat it for several.")
        List<String> missing = new ArrayList<>();

        @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
        @Nullable
        Mark decimal;

        @Option(
                names = "--encoding",
                converter = CharsetConverter.class,
                paramLabel = "NAME",
                description = "An encoding other than UTF-8, UTF-16 or Latin-1, such as windows-1251.")
        @Nullable
        Charset encoding;

        @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
        @Nullable
        String sheet;

        @Option(
                names = "--tag-column",
                paramLabel = "COLUMN",
                description = "With one reading a row: the column of signal names.")
        @Nullable
        String tag;

        @Option(
                names = "--value-column",
                paramLabel = "COLUMN",
                description = "With one reading a row: the column of readings.")
        @Nullable
        String value;

        @Option(
                names = "--quality-column",
                paramLabel = "COLUMN",
                description = "The column that says whether a row can be used.")
        @Nullable
        String quality;

        @Option(
                names = "--good",
                paramLabel = "CODE",
                split = ",",
                description = "The codes in that column which mean that it can, or opc-da or opc-ua for all of theirs.")
        List<String> good = new ArrayList<>();

        @Option(
                names = "--run-column",
                paramLabel = "COLUMN",
                description = "For discover: each value of this column is a separate run.")
        @Nullable
        String run;
    }

    static final class Zone implements CommandLine.ITypeConverter<LocalClock> {
        @Override
        public LocalClock convert(String name) {
            try {
                return LocalClock.of(name);
            } catch (BadInputException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }

    static final class CharsetConverter implements CommandLine.ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(
                        "'" + name + "' is not an encoding such as UTF-8, windows-1251 or Shift_JIS");
            }
        }
    }

    enum Mark {
        POINT,
        COMMA
    }

    /** Reads the given signals, or all if none are given, and says on {@code err} what was understood. */
    DataFile read(Path file, List<String> signals, PrintWriter err) {
        return read(file, Selection.of(signals), err);
    }

    /** Reads a file, and says on {@code err} what was understood. */
    DataFile read(Path file, Selection selection, PrintWriter err) {
        if (given.run != null) {
            throw new BadInputException(
                    "--run-column is for discover; this command follows one run, so give it a file that holds one");
        }
        return open(file, selection, err);
    }

    /** The same for a file that may hold several runs. */
    List<Recording> runs(Path file, Selection selection, PrintWriter err) {
        try (DataFile data = open(file, selection, err)) {
            return data.runs();
        }
    }

    private DataFile open(Path file, Selection selection, PrintWriter err) {
        DataFile data;
        try (ProgressLine progress = new ProgressLine(err, "reading")) {
            data = DataFile.read(file, selection, options(), progress::done);
        }
        String prefix = DataFile.name(file) + ": ";
        for (String line : data.summary()) {
            err.println(Words.printable(prefix + line));
            prefix = "  ";
        }
        return data;
    }

    private ReadOptions options() {
        return new ReadOptions(
                given.time,
                given.unit,
                dateOrder(),
                given.zone,
                given.missing,
                given.decimal == null ? null : Character.valueOf(given.decimal == Mark.COMMA ? ',' : '.'),
                given.encoding,
                given.sheet,
                given.sort,
                given.tag,
                given.value,
                given.quality,
                given.good,
                given.run,
                timeStep());
    }

    private @Nullable Double timeStep() {
        Double step = given.step;
        if (step != null && given.time != null) {
            throw new BadInputException("give only one of --time and --time-step");
        }
        if (step != null && !(step > 0 && Double.isFinite(step))) {
            throw new BadInputException("--time-step is " + step + "; it must be a number of seconds above 0");
        }
        return step;
    }

    private @Nullable DateOrder dateOrder() {
        List<DateOrder> chosen = Map.of(
                        DateOrder.DAY_FIRST,
                        given.dayFirst,
                        DateOrder.MONTH_FIRST,
                        given.monthFirst,
                        DateOrder.YEAR_FIRST,
                        given.yearFirst)
                .entrySet()
                .stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
        if (chosen.size() > 1) {
            throw new BadInputException("give only one of --day-first, --month-first and --year-first");
        }
        return chosen.isEmpty() ? null : chosen.get(0);
    }
}
