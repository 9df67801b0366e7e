package io.odestream.solver.internal.results.linear;

import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model in which one fitted number is a little larger, for derivatives by finite differences.
 *
 * @param parameter the number's place among the {@link Parameters}
 */
record PerturbedModel(int parameter, double step, Model model) {
    /** As a share of the number's standard error. */
    private static final double STEP = 1e-3;

    /** One for each uncertain number in some equations. A constant that terms share moves in all of them. */
    static List<PerturbedModel> of(Model model, List<Integer> equations) {
        Parameters parameters = new Parameters(model);
        List<Term> terms = parameters.terms();
        int[] equationOf = IntStream.range(0, model.equations().size())
                .flatMap(equation ->
                        model.equations().get(equation).terms().stream().mapToInt(term -> equation))
                .toArray();
        List<PerturbedModel> variants = new ArrayList<>();
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            double step = STEP * term.stdError();
            if (step != 0 && equations.contains(equationOf[t])) {
                List<Term> moved = new ArrayList<>(terms);
                moved.set(t, new Term(term.term(), term.coefficient() + step, 0));
                variants.add(new PerturbedModel(t, step, with(model, moved)));
            }
        }
        List<Parameters.Inner> done = new ArrayList<>();
        for (int c = 0; c < parameters.constants().size(); c++) {
            Parameters.Inner inner = parameters.constants().get(c);
            double step = STEP * inner.constant().stdError();
            if (step != 0
                    && equations.contains(equationOf[inner.term()])
                    && done.stream().noneMatch(inner::isSharedWith)) {
                done.add(inner);
                variants.add(new PerturbedModel(
                        terms.size() + c,
                        step,
                        Double.isFinite(step) ? with(model, moved(parameters, inner, step)) : model));
            }
        }
        return variants;
    }

    private static List<Term> moved(Parameters parameters, Parameters.Inner constant, double step) {
        Map<Integer, double[]> values = new HashMap<>();
        parameters.constants().stream()
                .filter(constant::isSharedWith)
                .forEach(inner -> values.computeIfAbsent(inner.term(), parameters::values)[inner.slot()] += step);
        List<Term> terms = new ArrayList<>(parameters.terms());
        values.forEach((t, moved) -> terms.set(
                t, new Term(parameters.form(t).with(moved), terms.get(t).coefficient(), 0)));
        return terms;
    }

    private static Model with(Model model, List<Term> terms) {
        List<Equation> equations = new ArrayList<>();
        int from = 0;
        for (Equation equation : model.equations()) {
            equations.add(new Equation(
                    equation.state(),
                    equation.order(),
                    terms.subList(from, from + equation.terms().size())));
            from += equation.terms().size();
        }
        return Model.of(equations, model.inputs(), model.inputShape());
    }
}
