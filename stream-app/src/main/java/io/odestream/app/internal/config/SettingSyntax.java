package io.odestream.app.internal.config;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The small notations that settings are written in. Errors say what was expected. */
final class SettingSyntax {
    private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
    private static final String WEIGHT = "(" + NUMBER + ")\\s*[*\\s]\\s*";

    /** One share of a balance. Its term runs up to the sign before the next {@code state:}. */
    private static final String SHARE = "\\G\\s*([+-]?)\\s*(?:" + WEIGHT + ")?([^:]+:.+?)" + "(?=\\s*[+-]\\s*(?:"
            + WEIGHT + ")?[^:+()*^/-]+:|\\s+[+-]\\s+[^:+()]+:|\\s*$)";

    private static final Pattern QUOTED_NAME = Pattern.compile("`((?:[^`]++|``)++)`");

    private SettingSyntax() {}

    /** An item of the form {@code name=value}. */
    record NamedValue(String name, String value) {}

    /** Splits at the commas that are outside brackets. */
    static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ',';
            if (c == '(' || c == '[') {
                depth++;
            } else if (c == ')' || c == ']') {
                depth--;
            } else if (c == ',' && (depth <= 0 || i == text.length())) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.removeIf(String::isEmpty);
        return items;
    }

    /** Names between commas, or one name in backticks, in which a backtick is doubled. */
    static List<String> names(String text) {
        Matcher quoted = QUOTED_NAME.matcher(text.strip());
        return quoted.matches() ? List.of(quoted.group(1).replace("``", "`")) : split(text);
    }

    /** The text that {@link #names} makes just this name of. */
    static String spell(String name) {
        return names(name).equals(List.of(name)) ? name : "`" + name.replace("`", "``") + "`";
    }

    static NamedValue pair(String item) {
        int equals = item.lastIndexOf('=');
        if (equals <= 0) {
            throw expected("of the form name=value", item);
        }
        return new NamedValue(
                item.substring(0, equals).strip(), item.substring(equals + 1).strip());
    }

    static TermRef term(String text) {
        int colon = text.indexOf(':');
        if (colon <= 0 || text.substring(colon + 1).isBlank()) {
            throw expected("of the form state:term, such as x:x*y", text);
        }
        return new TermRef(
                text.substring(0, colon).strip(), text.substring(colon + 1).strip());
    }

    static double number(String text) {
        if (!text.matches("[+-]?" + NUMBER) || Double.isInfinite(Double.parseDouble(text))) {
            throw expected("a number", text);
        }
        return Double.parseDouble(text);
    }

    static int integer(String text) {
        if (!text.matches("[+-]?\\d{1,9}")) {
            throw expected("a whole number", text);
        }
        return Integer.parseInt(text);
    }

    /** {@code 0..5}, {@code 0..} or {@code ..5}; a YAML list of two numbers arrives as {@code 0,5}. */
    static Range range(String text) {
        String[] ends = text.split("\\s*(\\.\\.|,)\\s*", -1);
        if (ends.length != 2 || text.contains("...")) {
            throw expected("a range such as 0..5, 0.. or ..5", text);
        }
        return new Range(
                ends[0].isEmpty() ? Double.NEGATIVE_INFINITY : number(ends[0]),
                ends[1].isEmpty() ? Double.POSITIVE_INFINITY : number(ends[1]));
    }

    static Range exactly(String text) {
        return new Range(number(text), number(text));
    }

    static Range sign(String text) {
        return switch (text) {
            case "+", "positive" -> new Range(0, Double.POSITIVE_INFINITY);
            case "-", "negative" -> new Range(Double.NEGATIVE_INFINITY, 0);
            default -> throw expected("a sign: +, -, positive or negative", text);
        };
    }

    static Knowledge.Balance balance(String text) {
        int equals = text.indexOf('=');
        String sum = text.substring(0, Math.max(equals, 0)).strip();
        List<Knowledge.Share> shares = new ArrayList<>();
        Matcher share = Pattern.compile(SHARE).matcher(sum);
        while (share.find()) {
            double weight = share.group(2) == null ? 1 : number(share.group(2));
            shares.add(new Knowledge.Share(share.group(1).equals("-") ? -weight : weight, term(share.group(3))));
        }
        String total = text.substring(equals + 1).strip();
        if (shares.isEmpty() || total.contains(":")) {
            throw expected("a sum of coefficients that equals a number, such as A:A + 2*B:A = 0", text);
        }
        return new Knowledge.Balance(shares, number(total));
    }

    static <E extends Enum<E>> E choice(String text, E[] choices) {
        StringJoiner names = new StringJoiner(", ");
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text)) {
                return choice;
            }
            names.add(choice.name().toLowerCase(Locale.ROOT));
        }
        throw expected("one of " + names, text);
    }

    private static BadInputException expected(String what, String text) {
        return new BadInputException("\"" + text + "\" is not " + what);
    }
}
