package io.odestream.solver.internal.results.linear;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.internal.results.realisation.Realisation;
import io.odestream.solver.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The linear equations that one state rests on. The other signals in them count as inputs.
 *
 * @param equations their numbers in the whole model, ascending
 * @param inputs the model's own, and the states and rates of its other equations
 */
record Subsystem(List<Integer> equations, List<String> inputs) {

    /** Empty if the state's equation is not linear, or if what would count as an input depends on the state. */
    static Optional<Subsystem> of(Library terms, int state) {
        Variables variables = terms.variables();
        int count = variables.states().size();
        Set<Integer> upstream = Reach.from(IntStream.of(state), count, (from, to) -> uses(terms, from, to));
        IntPredicate rational = equation -> formulas(terms, equation).allMatch(StateSpace::isLinear)
                && upstream.stream()
                        .flatMap(user -> formulas(terms, user))
                        .noneMatch(term -> delays(term, equation, variables));
        Set<Integer> usable = upstream.stream().filter(rational::test).collect(Collectors.toSet());
        Set<Integer> inside =
                Reach.from(IntStream.of(state), count, (from, to) -> usable.contains(to) && uses(terms, from, to));
        Set<Integer> behindInputs = Reach.from(
                upstream.stream().filter(other -> !inside.contains(other)).mapToInt(Integer::intValue),
                count,
                (from, to) -> uses(terms, from, to));
        if (!usable.contains(state) || behindInputs.contains(state)) {
            return Optional.empty();
        }
        List<String> inputs = new ArrayList<>(variables.names());
        for (int equation : inside) {
            inputs.removeAll(
                    List.of(variables.names().get(equation), variables.names().get(variables.driven(equation))));
        }
        return Optional.of(new Subsystem(List.copyOf(inside), inputs));
    }

    private static Stream<Expr> formulas(Library terms, int equation) {
        return IntStream.range(0, terms.size())
                .mapToObj(terms::get)
                .filter(term -> term.equation() == equation)
                .map(Candidate::formula);
    }

    private static boolean uses(Library terms, int user, int equation) {
        int driven = terms.variables().driven(equation);
        return formulas(terms, user).anyMatch(term -> term.uses(equation) || term.uses(driven));
    }

    private static boolean delays(Expr formula, int equation, Variables variables) {
        return formula instanceof Expr.Delay
                ? formula.uses(equation) || formula.uses(variables.driven(equation))
                : formula.parts().stream().anyMatch(part -> delays(part, equation, variables));
    }

    /** These equations of a model, or of a variant of it with other numbers. */
    StateSpace in(Model whole) {
        Model part = Model.of(equations.stream().map(whole.equations()::get).toList(), inputs, whole.inputShape());
        return StateSpace.of(Realisation.of(part), new Parameters(part).coefficients());
    }
}
