package io.odestream.solver.internal.notation;

import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Term;
import java.util.List;

/** Equations as plain text, with the terms spelt as they are in the model. */
public final class PlainText {
    private PlainText() {}

    public static String of(Equation equation) {
        return equation.state() + "'".repeat(equation.order()) + " = " + sum(equation.terms());
    }

    public static String of(Relation relation) {
        return relation.signal() + " ≈ " + sum(relation.terms());
    }

    private static SignedSum sum(List<Term> terms) {
        SignedSum sum = new SignedSum();
        for (Term term : terms) {
            sum.add(term.coefficient() < 0, product(Digits.of(term), term.term().strip()));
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
