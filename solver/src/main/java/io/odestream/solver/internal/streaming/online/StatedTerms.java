package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a baseline that a user has saved or written in the forms of the model that it is compared with. */
final class StatedTerms {
    private static final String NUMBER = "\\(?(-?[\\d.]+(?:[eE][-+]?\\d+)?)\\)?";

    private StatedTerms() {}

    /** Each stated term that is a found one but for its spaces and its numbers takes that one's form. */
    static Model spelledLike(Model found, Model stated) {
        List<Equation> equations = stated.equations().stream()
                .map(equation -> {
                    List<Term> like = found.equations().stream()
                            .filter(it -> it.state().equals(equation.state()))
                            .flatMap(it -> it.terms().stream())
                            .toList();
                    return new Equation(
                            equation.state(),
                            equation.order(),
                            equation.terms().stream()
                                    .map(term -> like.stream()
                                            .flatMap(other -> as(other, term).stream())
                                            .findFirst()
                                            .orElse(term))
                                    .toList());
                })
                .toList();
        return new Model(
                stated.status(),
                equations,
                stated.inputs(),
                stated.inputShape(),
                stated.covariance(),
                stated.state(),
                stated.fit(),
                stated.notes());
    }

    private static Optional<Term> as(Term found, Term stated) {
        String pattern = Arrays.stream(found.form().replace(" ", "").split("\\?", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(NUMBER));
        Matcher numbers = Pattern.compile(pattern).matcher(stated.term().replace(" ", ""));
        if (!numbers.matches() || numbers.groupCount() != found.constants().size()) {
            return Optional.empty();
        }
        List<Term.Constant> constants = stated.constants().size() == numbers.groupCount()
                ? stated.constants()
                : IntStream.rangeClosed(1, numbers.groupCount())
                        .mapToObj(group -> new Term.Constant(Double.parseDouble(numbers.group(group)), 0))
                        .toList();
        return Optional.of(
                new Term(stated.term(), stated.coefficient(), stated.stdError(), null, found.form(), constants));
    }
}
