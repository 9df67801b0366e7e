package io.odestream.app.internal.files.cells;

import io.odestream.app.internal.conventions.QualityCodes;
import io.odestream.solver.data.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one signal, and keeps the counts that say at the end whether it is a numeric one. */
public final class SignalCells {
    private static final Map<String, Double> SWITCHES =
            Map.of("true", 1.0, "false", 0.0, "on", 1.0, "off", 0.0, "yes", 1.0, "no", 0.0);

    private static final Pattern UNIT_NAMES =
            Pattern.compile("(eng|engineering)?units?(ofmeasure(ment)?)?\\d*|einheit|uom");

    /** Dashboards write these alone for thousands and millions, and leave them out below; but K is also kelvins. */
    private static final Pattern BARE_PREFIX = Pattern.compile("[kKM]|[MB]il");

    /** The usual words for a reading that is missing. */
    private static final Pattern NO_READING = Pattern.compile(
            "|[-+]?(nan|inf(inity)?)|n/?a|null|none|bad.*|err(or)?|ovf|overflow|#.*|[-*?]+", Pattern.CASE_INSENSITIVE);

    /**
     * How C runtimes print what is not a number; the only words for a blank that have digits, spreadsheet errors aside.
     */
    private static final Pattern BLANK_WITH_DIGITS = Pattern.compile("#.*|-?1\\.#[A-Z]+0*");

    /** Numbers to each word, below which a column is one of notes rather than a sensor that is often "Bad". */
    private static final double LEAST_NUMBERS = 0.1;

    private final ToDoubleFunction<String> numbers;
    private final Placeholders placeholders;
    private final QualityCodes statuses;
    private final Magnitudes magnitudes = new Magnitudes();
    private String unit = "";
    private long values;
    private long switches;
    private final Examples words = new Examples();
    private final Examples malformed = new Examples();
    private final Examples declared = new Examples();
    private final Examples converted = new Examples();
    private final Examples unconvertible = new Examples();
    private final Examples suspect = new Examples();

    public SignalCells(ToDoubleFunction<String> numbers, Placeholders placeholders, QualityCodes statuses) {
        this.statuses = statuses;
        this.numbers = numbers;
        this.placeholders = placeholders;
    }

    /** Whether a column with these first cells gives the unit of the readings beside it. */
    public static boolean holdsUnits(TableColumn column, List<String> cells) {
        return column.isCalled(UNIT_NAMES) && cells.stream().noneMatch(Numerals::isNumber);
    }

    /** Whether a cell is empty or has one of the usual words for that. */
    public static boolean isNoReading(String cell) {
        return NO_READING.matcher(cell).matches();
    }

    /** The value of a cell in the unit of the signal's first, or NaN for a blank. */
    public double read(TableRow row, TableColumn column, @Nullable TableColumn units) {
        String cell = row.cell(column.index());
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        String status = Quantity.status(cell);
        if (!status.isEmpty() && !statuses.isGood(status)) {
            declared.add(row, cell);
            return Double.NaN;
        }
        Quantity quantity = Quantity.of(cell);
        double value = numbers.applyAsDouble(quantity.number());
        if (placeholders.has(value)
                || ((Double.isNaN(value) || !quantity.unit().isEmpty()) && placeholders.has(cell))) {
            declared.add(row, cell);
            return Double.NaN;
        }
        if (Double.isNaN(value)) {
            return notANumber(row, cell);
        }
        if (Placeholders.isCommon(value)) {
            suspect.add(row, quantity.number());
        }
        String given = units != null && quantity.unit().isEmpty() ? row.cell(units.index()) : quantity.unit();
        if (!given.equals(unit)) {
            value = inFirstUnit(row, value, new Quantity(quantity.number(), given), units != null);
        }
        if (!Double.isNaN(value)) {
            values++;
            magnitudes.add(value, row, cell);
        }
        return value;
    }

    /** A reading without a unit is in the signal's, but one that cannot be converted is unreadable. */
    private double inFirstUnit(TableRow row, double value, Quantity given, boolean inColumn) {
        if (unit.isEmpty() && (values == 0 || inColumn)) {
            unit = given.unit();
            return value;
        }
        if (given.unit().isEmpty()
                && (value == 0 || inColumn || !BARE_PREFIX.matcher(unit).matches())) {
            return value;
        }
        double result = Units.convert(value, given.unit(), unit);
        (Double.isNaN(result) ? unconvertible : converted).add(row, (given.number() + " " + given.unit()).strip());
        return result;
    }

    /** The size from which numbers are no readings, once all have been read. */
    public double ceiling() {
        return magnitudes.ceiling();
    }

    private double notANumber(TableRow row, String cell) {
        Double position = values == 0 ? SWITCHES.get(cell.toLowerCase(Locale.ROOT)) : null;
        if (position != null) {
            switches++;
            return position;
        }
        boolean word = cell.chars().noneMatch(Character::isDigit)
                || BLANK_WITH_DIGITS.matcher(cell).matches();
        (word ? words : malformed).add(row, cell);
        return Double.NaN;
    }

    /**
     * Why this is no signal to use, if it is not. Words such as "on" and "off" make one only when it is asked for by
     * name.
     */
    public Optional<String> unfit(boolean askedFor) {
        long huge = magnitudes.beyondCeiling().count();
        if (huge > 0 && huge == values) {
            return Optional.of("too large to be readings");
        }
        if ((values > malformed.count() && values > LEAST_NUMBERS * words.count())
                || (askedFor && values + switches > 0)) {
            return Optional.empty();
        }
        return Optional.of(switches + malformed.count() + words.count() > 0 ? "not numeric" : "blank");
    }

    /** The first cell that is no number, for an error about a signal that is unfit. */
    public String example() {
        Examples cells = malformed.count() > 0 ? malformed : words;
        return cells.count() == 0 ? "" : ": " + cells;
    }

    /** Says what was taken for a blank, and refuses a cell that may be a number which was not understood. */
    public void conclude(String name, Remarks remarks) {
        if (malformed.count() > 0) {
            throw new BadInputException(
                    "signal \"%s\": cannot read a number from %s; correct it, or declare it a blank with --missing"
                            .formatted(name, malformed));
        }
        if (unconvertible.count() > 0) {
            throw new BadInputException(
                    "signal \"%s\" begins %s, and has %s; export it in one unit, or declare that a blank with --missing"
                            .formatted(name, unit.isEmpty() ? "without a unit" : "in " + unit, unconvertible));
        }
        if (converted.count() > 0) {
            remarks.say("converted to %s in %s: %s".formatted(unit, name, converted));
        }
        Examples huge = magnitudes.beyondCeiling();
        if (huge.count() > 0) {
            remarks.say("taken as blank in %s, as too large to be readings: %s".formatted(name, huge));
        }
        if (switches > 0 && values > 0) {
            throw new BadInputException(
                    "signal \"%s\" mixes numbers with words such as on and off; declare those blanks with --missing"
                            .formatted(name));
        }
        Stream.of(words, declared)
                .filter(cells -> cells.count() > 0)
                .forEach(cells -> remarks.say("taken as blank in " + name + ": " + cells));
        if (suspect.count() > 0) {
            remarks.say("warning: %s has %s; if that means no reading, pass --missing=%s"
                    .formatted(name, suspect, suspect.first()));
        }
    }
}
