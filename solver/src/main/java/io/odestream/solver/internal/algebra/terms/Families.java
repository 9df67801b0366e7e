package io.odestream.solver.internal.algebra.terms;

import io.odestream.solver.data.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands an item of the term list, such as {@code poly:3} or {@code trig}, into written terms. */
final class Families {
    /** Above this degree monomials overflow or cannot be told apart in double precision. */
    private static final int HIGHEST_DEGREE = 10;

    private Families() {}

    static List<String> expand(String item, Variables variables, int equation) {
        List<String> all = variables.names().stream().map(TermParser::spell).toList();
        List<String> moving = all.subList(0, variables.size());
        if (item.startsWith("poly:")) {
            return monomials(all, degree(item));
        }
        if (variables.names().contains(item)) {
            return List.of(TermParser.spell(item));
        }
        return switch (item) {
            case "trig" ->
                all.subList(0, variables.states().size()).stream()
                        .flatMap(x -> Stream.of("sin(" + x + ")", "cos(" + x + ")"))
                        .toList();
            case "sqrt", "exp", "log", "abs", "sign" ->
                moving.stream().map(x -> item + "(" + x + ")").toList();
            case "inverse" -> moving.stream().map(x -> "1/" + x).toList();
            case "arrhenius", "saturation" ->
                IntStream.range(0, all.size())
                        .boxed()
                        .flatMap(v -> bending(item, variables, v).stream())
                        .toList();
            case "paper" -> paper(all, all.get(equation));
            default -> List.of(item);
        };
    }

    /** The terms of the family {@code arrhenius} or {@code saturation} in one variable: alone, and times each other state. */
    private static List<String> bending(String family, Variables variables, int variable) {
        String x = TermParser.spell(variables.names().get(variable));
        Stream<String> factors = Stream.concat(
                Stream.of(""),
                variables.states().stream()
                        .map(TermParser::spell)
                        .filter(other -> !other.equals(x))
                        .map(other -> "*" + other));
        boolean rate = variable >= variables.states().size() && variable < variables.size();
        return factors.filter(factor -> !rate)
                .map(factor ->
                        family.equals("arrhenius") ? "exp(-?/" + x + ")" + factor : x + factor + "/(?+" + x + ")")
                .toList();
    }

    private static int degree(String item) {
        String digits = item.substring("poly:".length()).strip();
        if (!digits.matches("\\d{1,2}") || Integer.parseInt(digits) > HIGHEST_DEGREE) {
            throw new BadInputException(
                    "\"" + item + "\" needs a degree from 0 to " + HIGHEST_DEGREE + ", as in poly:3");
        }
        return Integer.parseInt(digits);
    }

    /** The paper's library: every monomial up to degree 2, the products a²b, and functions of the equation's own state. */
    private static List<String> paper(List<String> names, String own) {
        List<String> terms = monomials(names, 2);
        for (int a = 0; a < names.size(); a++) {
            for (int b = a + 1; b < names.size(); b++) {
                terms.add(names.get(a) + "^2*" + names.get(b));
                terms.add(names.get(a) + "*" + names.get(b) + "^2");
            }
        }
        for (String form : List.of("%s^3", "%s^4", "1/%s", "exp(%s)", "sin(%s)", "cos(%s)")) {
            terms.add(form.replace("%s", own));
        }
        return terms;
    }

    private static List<String> monomials(List<String> names, int highest) {
        List<String> terms = new ArrayList<>(List.of("1"));
        for (int degree = 1; degree <= highest; degree++) {
            extend("", names, degree, terms);
        }
        return terms;
    }

    private static void extend(String prefix, List<String> names, int degree, List<String> terms) {
        Library.requireWithinLimit(terms.size());
        if (degree == 0) {
            terms.add(prefix.substring(1));
            return;
        }
        for (int v = 0; v < names.size(); v++) {
            for (int power = degree; power >= 1; power--) {
                String factor = "*" + names.get(v) + (power > 1 ? "^" + power : "");
                extend(prefix + factor, names.subList(v + 1, names.size()), degree - power, terms);
            }
        }
    }
}
