package io.odestream.app.internal.files.times;

import io.odestream.app.internal.conventions.Dates;
import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.conventions.Midnights;
import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.cells.CellContent;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.app.internal.files.cells.Quantity;
import io.odestream.app.internal.files.cells.Units;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.tables.Preamble;
import io.odestream.solver.data.BadInputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Time given as a start and a step, in seconds, by a file's settings or by the user.
 *
 * @param source where they came from, for people
 */
record StatedStep(double start, double step, String source) {
    private static final String OF_SAMPLES =
            "(sample|sampling|scan|log|logging|record|recording|acquisition|time|horizontal|waveform|[xth])";
    private static final Pattern STEP = Pattern.compile(OF_SAMPLES + "?(interval|increment|incr?|dt)|" + OF_SAMPLES
            + "(period|step|delta|resolution)|delta[xt]|dx|sampl(e|ing)time|(abtast)?intervall|abtastzeit");
    private static final Pattern RATE = Pattern.compile(OF_SAMPLES + "(rate|freq|frequency)|fs|abtast(rate|frequenz)");
    private static final Pattern START =
            Pattern.compile("[xt](0|zero|origin|start)|start(time|date|datetime)?|startzeit|hoffset");

    /** A double holds a date to a quarter of a microsecond, which would make finer steps than this uneven. */
    private static final double FINEST_DATED_STEP = 0.01;

    static Optional<StatedStep> find(Preamble preamble, boolean commas, ReadOptions options) {
        char mark = commas ? ',' : '.';
        Double given = options.timeStep();
        if (given != null) {
            return Optional.of(new StatedStep(start(preamble, given, mark, options), given, "--time-step"));
        }
        return Stream.concat(preamble.called(STEP), preamble.called(RATE))
                .flatMap(entry -> of(entry, preamble, mark, options).stream())
                .findFirst();
    }

    private static Optional<StatedStep> of(
            Preamble.StatedSetting entry, Preamble preamble, char mark, ReadOptions options) {
        double step = entry.label().isCalled(RATE) ? 1 / amount(entry, "Hz", mark) : seconds(entry, mark, options);
        if (!(step > 0 && Double.isFinite(step))) {
            return Optional.empty();
        }
        if (entry.cells().stream().takeWhile(Numerals::isNumber).distinct().count() > 1) {
            throw new BadInputException("the channels differ in \"%s\"; export each with its times, or on its own"
                    .formatted(entry.label().name()));
        }
        String source = "\"%s\", which is %s"
                .formatted(entry.label().heading(), entry.cells().get(0));
        return Optional.of(new StatedStep(start(preamble, step, mark, options), step, source));
    }

    /** 0 if none is stated, or a date cannot be read beyond doubt. */
    private static double start(Preamble preamble, double step, char mark, ReadOptions options) {
        return preamble.called(START)
                .mapToDouble(entry -> {
                    double date = step < FINEST_DATED_STEP ? Double.NaN : date(entry.cells(), options);
                    return Double.isNaN(date) ? seconds(entry, mark, options) : date;
                })
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
    }

    private static double date(List<String> cells, ReadOptions options) {
        Timestamp stamp = Timestamp.parse(String.join(
                " ", cells.stream().limit(2).takeWhile(CellContent::isValue).toList()));
        if (stamp == null || !stamp.hasDate() || !stamp.hasClock()) {
            return Double.NaN;
        }
        Midnights midnights =
                new Midnights(options.dateOrder() != null ? options.dateOrder() : Dates.onlyOrder(stamp.date()));
        double written = midnights.of(stamp.date()) + stamp.clock();
        Integer offset = stamp.offset();
        if (offset != null || Double.isNaN(written)) {
            return written - Objects.requireNonNullElse(offset, 0);
        }
        LocalClock zone = options.zone();
        return zone == null ? written : zone.first(written);
    }

    private static double seconds(Preamble.StatedSetting entry, char mark, ReadOptions options) {
        Timestamp clock = Timestamp.parse(entry.cells().get(0));
        if (clock != null && !clock.hasDate()) {
            return clock.clock();
        }
        double amount = amount(entry, "s", mark);
        return options.timeUnit() != null && unit(entry).isEmpty()
                ? options.timeUnit().seconds(amount)
                : amount;
    }

    /** The value in this unit, which it is taken to be in if it has none; NaN if it is of another kind. */
    private static double amount(Preamble.StatedSetting entry, String wanted, char mark) {
        String number = Quantity.of(entry.cells().get(0)).number();
        char shown = Numerals.decimalMark(number);
        double value = Numerals.parse(number, shown == Numerals.NO_MARK ? mark : shown);
        return unit(entry).isEmpty() ? value : Units.convert(value, unit(entry), wanted);
    }

    /** That after the number, in the label, or in the last cell. */
    private static String unit(Preamble.StatedSetting entry) {
        List<String> cells = entry.cells();
        String next = cells.size() > 1 && Units.isKnown(cells.get(1)) ? cells.get(1) : "";
        return Stream.of(Quantity.of(cells.get(0)).unit(), entry.label().unit(), next)
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .orElse("");
    }
}
