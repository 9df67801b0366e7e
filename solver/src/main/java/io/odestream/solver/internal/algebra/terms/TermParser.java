package io.odestream.solver.internal.algebra.terms;

import io.odestream.solver.data.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads a written term. Signal names are matched whole and longest first, so they may hold spaces, brackets and
 * accents; backticks quote a name that could be read as something else.
 */
public final class TermParser {
    /** Bounds the recursion here and in every later walk over the formula. */
    private static final int LONGEST_TERM = 400;

    private static final java.util.regex.Pattern NUMBER =
            java.util.regex.Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String text;
    private final List<String> names;
    private final List<Form.Slot> slots = new ArrayList<>();
    private final List<Mention> mentions = new ArrayList<>();
    private int position;

    /** A variable's name, from one place in the text up to another. */
    record Mention(int from, int to, int variable) {}

    private TermParser(String text, List<String> names) {
        this.text = text;
        this.names = names;
    }

    /** The formula that {@code text} spells, in the variables {@code names}. */
    public static Expr parse(String text, List<String> names) {
        TermParser parser = new TermParser(text, names);
        Expr term = parser.whole();
        if (!parser.slots.isEmpty()) {
            parser.position = parser.slots.get(0).from();
            throw parser.error("a number is needed here; only the list of candidate terms can have constants to fit");
        }
        return term;
    }

    /** Where the constants to fit stand in a written term. */
    static List<Form.Slot> slots(String text, List<String> names) {
        TermParser parser = new TermParser(text, names);
        parser.whole();
        return List.copyOf(parser.slots);
    }

    /** Where the variables stand in a written term. */
    static List<Mention> mentions(String text, List<String> names) {
        TermParser parser = new TermParser(text, names);
        parser.whole();
        return List.copyOf(parser.mentions);
    }

    private Expr whole() {
        if (text.length() > LONGEST_TERM) {
            throw new BadInputException("a term may have " + LONGEST_TERM + " characters; one has " + text.length());
        }
        Expr term = sum();
        skipSpaces();
        if (position < text.length()) {
            throw error("expected one of + - * / ^");
        }
        return term;
    }

    /** A signal's name as it is written in a term. */
    public static String spell(String name) {
        boolean plain = !name.isEmpty()
                && (Character.isLetter(name.codePointAt(0)) || name.charAt(0) == '_')
                && name.equals(name.strip())
                && name.indexOf('*') < 0
                && name.indexOf('^') < 0
                && !name.startsWith("delay(")
                && !name.startsWith("lag(");
        for (MathFunction function : MathFunction.values()) {
            plain &= !name.startsWith(function.spelling() + "(");
        }
        return plain ? name : "`" + name + "`";
    }

    private Expr sum() {
        Expr sum = product();
        while (true) {
            if (take("+")) {
                sum = sum.plus(product());
            } else if (take("-")) {
                sum = sum.plus(product().times(-1));
            } else {
                return sum;
            }
        }
    }

    private Expr product() {
        Expr product = signed();
        while (true) {
            if (take("*")) {
                product = product.times(signed());
            } else if (take("/")) {
                product = product.times(signed().power(-1));
            } else {
                return product;
            }
        }
    }

    private Expr signed() {
        if (take("-")) {
            return signed().times(-1);
        }
        Expr base = atom();
        if (!take("^") && !take("**")) {
            return base;
        }
        Expr exponent = signed();
        return exponent instanceof Expr.Literal constant
                ? base.power(constant.value())
                : MathFunction.EXP.of(exponent.times(MathFunction.LOG.of(base)));
    }

    private Expr atom() {
        if (take("(")) {
            return closed(sum());
        }
        for (MathFunction function : MathFunction.values()) {
            if (text.startsWith(function.spelling(), position) && take(function.spelling() + "(")) {
                return function.of(closed(sum()));
            }
        }
        if (take("delay(")) {
            return sum().delayed(duration(Form.Meaning.DEAD_TIME));
        } else if (take("lag(")) {
            return sum().lagged(duration(Form.Meaning.TIME_CONSTANT));
        }
        int found = -1;
        int length = 0;
        for (int v = 0; v < names.size(); v++) {
            String name = names.get(v);
            if (!text.startsWith(name, position) && !text.startsWith("`", position)) {
                continue;
            }
            for (String spelling : List.of(spell(name), "`" + name + "`")) {
                if (spelling.length() > length && standsHere(spelling)) {
                    found = v;
                    length = spelling.length();
                }
            }
        }
        if (found >= 0) {
            mentions.add(new Mention(position, position + length, found));
            position += length;
            return new Expr.Variable(found);
        }
        if (standsHere("t")) {
            position++;
            return new Expr.Time();
        } else if (take("?")) {
            int from = position - 1;
            double start = number();
            slots.add(new Form.Slot(from, position, start, Form.Meaning.OTHER));
            return new Expr.Literal(Double.isNaN(start) ? 1 : start);
        }
        double number = number();
        if (!Double.isNaN(number)) {
            return new Expr.Literal(number);
        }
        throw error("expected a number, one of the signals " + names
                + ", t, delay(u, time), lag(u, time) or one of the functions "
                + Arrays.stream(MathFunction.values())
                        .map(MathFunction::spelling)
                        .toList());
    }

    /** NaN if none stands here. */
    private double number() {
        var number = NUMBER.matcher(text).region(position, text.length());
        if (!number.lookingAt()) {
            return Double.NaN;
        }
        position = number.end();
        return Double.parseDouble(number.group());
    }

    /** The second argument of a delay or a lag, with the closing bracket. */
    private double duration(Form.Meaning role) {
        if (!take(",")) {
            throw error("expected a comma and a length of time, as in delay(u, 15) or lag(u, ?)");
        }
        int from = position;
        int earlier = slots.size();
        if (!(closed(sum()) instanceof Expr.Literal time) || !(time.value() >= 0) || Double.isInfinite(time.value())) {
            position = from;
            throw error("expected a length of time that is not negative");
        }
        slots.subList(earlier, slots.size())
                .replaceAll(slot -> new Form.Slot(slot.from(), slot.to(), slot.start(), role));
        return time.value();
    }

    private boolean standsHere(String name) {
        int end = position + name.length();
        return text.startsWith(name, position)
                && (end == text.length()
                        || !(Character.isLetterOrDigit(text.charAt(end)) || "_'".indexOf(text.charAt(end)) >= 0));
    }

    private Expr closed(Expr inner) {
        if (!take(")")) {
            throw error("expected )");
        }
        return inner;
    }

    private boolean take(String token) {
        skipSpaces();
        boolean present = text.startsWith(token, position);
        position += present ? token.length() : 0;
        return present;
    }

    private void skipSpaces() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private BadInputException error(String expectation) {
        String place = position < text.length() ? "at \"" + text.substring(position) + "\"" : "at its end";
        return new BadInputException("the term \"" + text + "\" cannot be read " + place + ": " + expectation);
    }
}
