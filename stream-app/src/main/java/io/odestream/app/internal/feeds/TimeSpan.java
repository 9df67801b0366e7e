package io.odestream.app.internal.feeds;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.odestream.solver.data.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A length of time in the configuration, such as {@code 500ms}, {@code 5s}, {@code 10m}, {@code 2h} or {@code 1d}. */
public record TimeSpan(double seconds) {
    public static final TimeSpan ZERO = new TimeSpan(0);

    private static final Pattern FORM = Pattern.compile("(\\d{1,12}(?:\\.\\d+)?) ?(ms|s|m|h|d|)");

    /** A bare number is in seconds. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static TimeSpan parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new BadInputException("expected a length of time here, such as 500ms, 5s, 10m, 2h or 1d");
        }
        double amount = Double.parseDouble(form.group(1));
        return new TimeSpan(
                switch (form.group(2)) {
                    case "ms" -> amount / 1000;
                    case "m" -> amount * 60;
                    case "h" -> amount * 3600;
                    case "d" -> amount * 86_400;
                    default -> amount;
                });
    }
}
