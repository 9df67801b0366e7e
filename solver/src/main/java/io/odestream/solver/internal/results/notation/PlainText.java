package io.odestream.solver.internal.results.notation;

import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Response;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Equations as plain text, with the terms spelt as they are in the model but for the digits of their constants. */
public final class PlainText {
    private static final Pattern TIME = Pattern.compile("\\bt\\b");

    private PlainText() {}

    public static String of(Equation equation) {
        return equation.state() + "'".repeat(equation.order()) + " = " + sum(equation.terms());
    }

    public static String of(Relation relation) {
        return relation.signal() + " ≈ " + sum(relation.terms());
    }

    /** A term with those digits of its constants that their standard errors support. */
    public static String spelling(Term term) {
        String[] pieces = term.form().split("\\?", -1);
        // The time can be so large that the last digit of a frequency turns its sine by a radian.
        if (TIME.matcher(term.form()).find()
                || term.constants().isEmpty()
                || pieces.length != term.constants().size() + 1) {
            return term.term();
        }
        StringBuilder text = new StringBuilder(pieces[0]);
        for (int c = 0; c < term.constants().size(); c++) {
            Term.Constant constant = term.constants().get(c);
            String digits = Digits.of(constant.value(), constant.stdError());
            text.append(constant.value() < 0 ? "(-" + digits + ")" : digits).append(pieces[c + 1]);
        }
        return text.toString();
    }

    public static String of(Response response) {
        List<String> parts = new ArrayList<>();
        if (response.kind() != Response.Kind.STABLE) {
            parts.add(response.kind().name().toLowerCase(Locale.ROOT));
        }
        parts.add("gain " + figure(response.gain())
                + (response.kind() == Response.Kind.INTEGRATING ? " per unit of time" : ""));
        if (!response.timeConstants().isEmpty()) {
            parts.add((response.timeConstants().size() == 1 ? "time constant " : "time constants ")
                    + response.timeConstants().stream().map(PlainText::figure).collect(Collectors.joining(" and ")));
        }
        for (Response.Oscillation pair : response.oscillations()) {
            parts.add("natural frequency " + figure(pair.frequency()) + " with damping " + figure(pair.damping()));
        }
        if (response.deadTime().value() > 0) {
            parts.add("dead time " + figure(response.deadTime()));
        }
        return response.input() + " → " + response.state() + ": " + String.join(", ", parts);
    }

    private static String figure(Response.Figure figure) {
        boolean known = figure.stdError() > 0 && Double.isFinite(figure.stdError());
        return (figure.value() < 0 ? "-" : "")
                + Digits.of(figure.value(), figure.stdError())
                + (known ? " ± " + Digits.error(figure.stdError()) : "");
    }

    private static SignedSum sum(List<Term> terms) {
        SignedSum sum = new SignedSum();
        for (Term term : terms) {
            sum.add(
                    term.coefficient() < 0,
                    product(Digits.of(term), spelling(term).strip()));
        }
        return sum;
    }

    private static String product(String coefficient, String term) {
        if (term.equals("1")) {
            return coefficient;
        }
        boolean sum = isSum(term);
        if (!sum && term.startsWith("1/")) {
            return coefficient + term.substring(1);
        }
        String factor = sum || term.matches("(?s)[\\d.].*") ? "(" + term + ")" : term;
        return coefficient.equals("1") ? factor : coefficient + " " + factor;
    }

    /** Whether a sign stands outside all brackets and quotes. A hyphen in a name counts too; its brackets do no harm. */
    private static boolean isSum(String term) {
        int depth = 0;
        boolean quoted = false;
        for (int at = 0; at < term.length(); at++) {
            char c = term.charAt(at);
            quoted ^= c == '`';
            if (!quoted) {
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
                if (depth <= 0 && (c == '+' || c == '-') && !term.startsWith("^", at - 1)) {
                    return true;
                }
            }
        }
        return false;
    }
}
