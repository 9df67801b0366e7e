package io.odestream.solver.internal.results.notation;

import io.odestream.solver.internal.algebra.terms.MathFunction;
import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.results.realisation.Realisation;
import java.util.List;
import java.util.stream.Stream;

/** Formulas as users write terms, to name hidden states. */
final class TermSpelling extends Typesetter {
    private final List<String> names;

    private TermSpelling(List<String> names) {
        this.names = names;
    }

    /** The name of each state of a system. */
    static List<String> ofStates(Realisation system) {
        TermSpelling spelling = new TermSpelling(system.variables().names());
        return Stream.concat(system.names().stream(), system.lags().stream().map(spelling::formula))
                .toList();
    }

    @Override
    String number(double size) {
        return Digits.exact(size);
    }

    @Override
    String variable(int index) {
        return TermParser.spell(names.get(index));
    }

    @Override
    String call(MathFunction function, String argument) {
        return function.spelling() + bracketed(argument);
    }

    @Override
    String power(String base, String exponent) {
        return base + "^" + exponent;
    }

    @Override
    String product(List<String> factors) {
        return String.join("*", factors);
    }

    @Override
    String quotient(String dividend, List<String> divisors) {
        return dividend + "/" + String.join("/", divisors);
    }

    @Override
    String bracketed(String inner) {
        return "(" + inner + ")";
    }
}
