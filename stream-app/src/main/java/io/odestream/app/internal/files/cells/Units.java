package io.odestream.app.internal.files.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between units that differ only in size, as kW and W or min and s do. */
public final class Units {
    /** Only these take prefixes, so that mph and kph do not pass for two sizes of "ph". */
    private static final Pattern PREFIXED = Pattern.compile(
            "([KMGT]i|[pnuμmchkKMGT])??"
                    + "(Wh?|VAh?|VA[rR]h?|varh?|V|Ah?|Ω|[oO]hms?|Hz|Pa|bar|J|Nm?|g|m|s|[lL]|F|H|Sa?|T|B|b|bit|bps|mol|lx|Sv)(/.+)?");

    /** Each a thousand times the one before. */
    private static final String LADDER = "pnμm kMGT";

    private static final String BINARY_LADDER = " KMGT";

    private static final Map<String, String> SPELLINGS = Map.of("u", "μ", "K", "k", "", " ");

    private static final Map<Pattern, String> SECONDS = Map.of(
            Pattern.compile("msecs?|milliseconds?"), "0.001",
            Pattern.compile("[uμ]secs?|microseconds?"), "0.000001",
            Pattern.compile("secs?|seconds?|sek"), "1",
            Pattern.compile("mins?|minutes?"), "60",
            Pattern.compile("h|hrs?|hours?"), "3600",
            Pattern.compile("d|days?"), "86400");

    /** So many of a base unit. */
    private record Size(BigDecimal factor, String base) {}

    private Units() {}

    public static boolean isKnown(String unit) {
        return size(unit) != null;
    }

    /** NaN unless the units are of one kind. */
    public static double convert(double value, String from, String to) {
        Size given = size(from);
        Size wanted = size(to);
        if (given == null || wanted == null || !given.base().equals(wanted.base()) || !Double.isFinite(value)) {
            return Double.NaN;
        }
        double converted = BigDecimal.valueOf(value)
                .multiply(given.factor())
                .divide(wanted.factor(), MathContext.DECIMAL128)
                .doubleValue();
        return Double.isFinite(converted) ? converted : Double.NaN;
    }

    private static @Nullable Size size(String written) {
        String unit = Normalizer.normalize(written, Normalizer.Form.NFKC);
        Matcher parts = PREFIXED.matcher(unit);
        if (parts.matches()) {
            String base = parts.group(2) + (parts.group(3) == null ? "" : parts.group(3));
            return new Size(
                    factor(parts.group(1) == null ? "" : parts.group(1)),
                    base.matches("Sa?/s") ? "Hz" : base.replaceFirst("^L", "l"));
        }
        return SECONDS.entrySet().stream()
                .filter(entry ->
                        entry.getKey().matcher(unit.toLowerCase(Locale.ROOT)).matches())
                .map(entry -> new Size(new BigDecimal(entry.getValue()), "s"))
                .findFirst()
                .orElse(null);
    }

    private static BigDecimal factor(String prefix) {
        if (prefix.endsWith("i")) {
            return BigDecimal.valueOf(1024).pow(BINARY_LADDER.indexOf(prefix.charAt(0)));
        }
        return BigDecimal.ONE.scaleByPowerOfTen(
                switch (prefix) {
                    case "c" -> -2;
                    case "h" -> 2;
                    default -> 3 * (LADDER.indexOf(SPELLINGS.getOrDefault(prefix, prefix)) - LADDER.indexOf(' '));
                });
    }
}
