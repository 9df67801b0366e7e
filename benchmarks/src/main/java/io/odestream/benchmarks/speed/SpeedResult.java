package io.odestream.benchmarks.speed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * A line of the table.
 *
 * @param target empty where there is none
 */
record SpeedResult(String what, String measured, String target, boolean met) {
    /** Ten times the work may cost this many times the time and memory. */
    private static final double TENFOLD_LIMIT = 12;

    static SpeedResult untargeted(String what, String measured) {
        return new SpeedResult(what, measured, "", true);
    }

    /** The factors by which time and memory grow with ten times the work. */
    static SpeedResult tenfold(String what, double time, double memory) {
        return new SpeedResult(
                what,
                text("%.1f times the time, %.1f times the memory", time, memory),
                text("%.0f times", TENFOLD_LIMIT),
                time <= TENFOLD_LIMIT && memory <= TENFOLD_LIMIT);
    }

    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** To three digits, since no more repeat. */
    static String rate(double perSecond) {
        return text("%,.0f samples/s", new BigDecimal(perSecond).round(new MathContext(3)));
    }

    String markdown(String row) {
        return text(
                "| `%s` | %s | %s | %s | %s |",
                row, what, measured, target, target.isEmpty() ? "" : met ? "yes" : "**no**");
    }
}
