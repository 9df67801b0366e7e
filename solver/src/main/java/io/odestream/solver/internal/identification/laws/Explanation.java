package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Equations for all the states of a plant, in laws that each cover some. */
public record Explanation(List<FittedLaw> laws) {

    public static Explanation of(FittedLaw law) {
        return new Explanation(List.of(law));
    }

    public Explanation plus(Explanation other) {
        return new Explanation(Stream.concat(laws.stream(), other.laws.stream()).toList());
    }

    public Merit merit() {
        return laws.stream().map(FittedLaw::merit).reduce(Merit::plus).orElseThrow();
    }

    public boolean converged() {
        return laws.stream().allMatch(law -> law.model().status() == Status.CONVERGED);
    }

    /** With the notes on the data that it was found in. */
    public Model model(Inquiry inquiry) {
        return ModelAssembly.noting(
                merged(inquiry.variables(), laws.stream().map(FittedLaw::model).toList()),
                inquiry.data().survey().moves()
                        ? Stream.concat(Advice.onData(inquiry.data()).stream(), inquiry.onTheClock().stream())
                                .toList()
                        : List.of());
    }

    /** The models of separate states as one, with the status of the worst. */
    public static Model merged(Variables variables, List<Model> parts) {
        List<Equation> stacked =
                parts.stream().flatMap(part -> part.equations().stream()).toList();
        List<Equation> sorted = stacked.stream()
                .sorted(Comparator.comparingInt(equation -> variables.states().indexOf(equation.state())))
                .toList();
        List<Name> names = names(sorted);
        double[][] joint = new double[names.size()][names.size()];
        for (Model part : parts) {
            int[] places =
                    names(part.equations()).stream().mapToInt(names::indexOf).toArray();
            double[][] own = JointCovariance.of(part);
            for (int i = 0; i < places.length; i++) {
                for (int j = 0; j < places.length; j++) {
                    joint[places[i]][places[j]] = own[i][j];
                }
            }
        }
        Model bare =
                JointCovariance.model(sorted, variables.inputs(), parts.get(0).inputShape(), joint);
        Map<String, Double> state = new LinkedHashMap<>();
        parts.forEach(part -> state.putAll(part.state()));
        return new Model(
                parts.stream()
                        .map(Model::status)
                        .filter(status -> status != Status.CONVERGED)
                        .max(Comparator.naturalOrder())
                        .orElse(Status.CONVERGED),
                bare.equations(),
                bare.inputs(),
                bare.inputShape(),
                bare.covariance(),
                state,
                parts.stream()
                        .flatMap(part -> part.fit().stream())
                        .sorted(Comparator.comparingInt(
                                fit -> variables.states().indexOf(fit.state())))
                        .toList(),
                parts.stream().flatMap(part -> part.notes().stream()).distinct().toList());
    }

    /**
     * One of a model's numbers.
     *
     * @param constant 0 for the coefficient; otherwise which constant of the form, counted from 1
     */
    public record Name(String state, String form, int constant) {}

    /** In the order of a {@link JointCovariance}. */
    public static List<Name> names(List<Equation> equations) {
        List<Name> coefficients = new ArrayList<>();
        List<Name> constants = new ArrayList<>();
        for (Equation equation : equations) {
            for (Term term : equation.terms()) {
                coefficients.add(new Name(equation.state(), term.form(), 0));
                IntStream.rangeClosed(1, term.constants().size())
                        .forEach(place -> constants.add(new Name(equation.state(), term.form(), place)));
            }
        }
        coefficients.addAll(constants);
        return coefficients;
    }
}
