package io.odestream.solver.internal.terms;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The candidate terms of all equations, numbered equation by equation. Everywhere in the solver a set of terms is an
 * ascending {@code int[]} of these numbers, and coefficients are a {@code double[]} with one place for each candidate.
 */
public final class Library {
    private static final int DEFAULT_DEGREE = 3;
    private static final List<String> DEFAULT_TERMS = List.of("poly:" + DEFAULT_DEGREE);

    private final Variables variables;
    private final List<Candidate> candidates;

    private Library(Variables variables, List<Candidate> candidates) {
        this.variables = variables;
        this.candidates = candidates;
    }

    /**
     * The library that settings describe. Terms that knowledge or a baseline names are added to it, and forbidden ones
     * are taken out.
     */
    public static Library of(Settings settings, Variables variables) {
        Knowledge knowledge = settings.knowledge();
        Variables.requireAmong(
                "state with a library of its own", knowledge.libraries().keySet(), variables.states());
        List<String> common = common(settings, variables);
        List<Candidate> listed = new ArrayList<>();
        for (int equation = 0; equation < variables.states().size(); equation++) {
            String state = variables.states().get(equation);
            for (String item : knowledge.libraries().getOrDefault(state, common)) {
                for (String term : Families.expand(item.strip(), variables, equation)) {
                    listed.add(candidate(variables, new TermRef(state, term)));
                }
                requireWithinLimit(listed.size());
            }
        }
        Map<String, Candidate> distinct = new LinkedHashMap<>();
        listed.forEach(candidate -> distinct.putIfAbsent(candidate.identity(), candidate));
        List<TermRef> named = namedTerms(settings);
        for (TermRef term : named) {
            Candidate candidate = candidate(variables, term);
            distinct.putIfAbsent(candidate.identity(), candidate);
        }
        for (TermRef term : knowledge.forbidden()) {
            String identity = candidate(variables, term).identity();
            if (named.stream()
                    .anyMatch(other -> candidate(variables, other).identity().equals(identity))) {
                throw new BadInputException(
                        "the term " + term
                                + " is forbidden, yet it is also required, kept from zero, or part of a balance or the baseline");
            }
            distinct.remove(identity);
        }
        return new Library(
                variables,
                distinct.values().stream()
                        .sorted(Comparator.comparingInt(Candidate::equation))
                        .toList());
    }

    /** The terms of states that have none of their own. The default ones fall in degree until they are within the limit. */
    public static List<String> common(Settings settings, Variables variables) {
        if (!settings.terms().equals(DEFAULT_TERMS) || settings.method() == Settings.Method.PAPER) {
            return settings.terms();
        }
        long equations = variables.states().stream()
                .filter(state -> !settings.knowledge().libraries().containsKey(state))
                .count();
        int names = variables.names().size();
        int degree = DEFAULT_DEGREE;
        while (degree > 1
                && equations * CombinatoricsUtils.binomialCoefficient(names + degree, degree) > Limits.CANDIDATES) {
            degree--;
        }
        return List.of("poly:" + degree);
    }

    /** A library of just the terms of a model, in the model's order. */
    public static Library of(Model model) {
        Variables variables = Variables.of(model);
        return new Library(
                variables,
                terms(model).stream().map(term -> candidate(variables, term)).toList());
    }

    private static List<TermRef> terms(Model model) {
        return model.equations().stream()
                .flatMap(equation -> equation.terms().stream().map(term -> new TermRef(equation.state(), term.term())))
                .toList();
    }

    private static List<TermRef> namedTerms(Settings settings) {
        Knowledge knowledge = settings.knowledge();
        List<TermRef> named = new ArrayList<>(knowledge.required());
        knowledge.bounds().stream()
                .filter(bound -> !bound.range().contains(0))
                .forEach(bound -> named.add(bound.term()));
        knowledge.balances().forEach(balance -> balance.shares().forEach(share -> named.add(share.term())));
        Model baseline = settings.alerting().baseline();
        if (baseline != null) {
            named.addAll(terms(baseline));
        }
        return named;
    }

    private static Candidate candidate(Variables variables, TermRef term) {
        int equation = variables.states().indexOf(term.state());
        if (equation < 0) {
            throw new BadInputException("the term " + term + " names a state that is not among " + variables.states());
        }
        return new Candidate(equation, term.term().strip(), TermParser.parse(term.term(), variables.names()));
    }

    static void requireWithinLimit(int candidates) {
        if (candidates > Limits.CANDIDATES) {
            throw new BadInputException("the library has more than the limit of " + Limits.CANDIDATES
                    + " candidate terms; lower the degree in --terms, or choose fewer signals with --states");
        }
    }

    public Variables variables() {
        return variables;
    }

    public int size() {
        return candidates.size();
    }

    public Candidate get(int index) {
        return candidates.get(index);
    }

    /** A candidate as users name it. */
    public TermRef reference(int index) {
        return new TermRef(
                variables.states().get(get(index).equation()), get(index).spelling());
    }

    /** The number of a term in any spelling, or -1. */
    public int indexOf(TermRef term) {
        String identity = candidate(variables, term).identity();
        return IntStream.range(0, size())
                .filter(j -> get(j).identity().equals(identity))
                .findFirst()
                .orElse(-1);
    }

    /** The terms whose coefficients are not zero. */
    public int[] support(double[] coefficients) {
        return IntStream.range(0, size())
                .filter(term -> coefficients[term] != 0)
                .toArray();
    }

    /** The coefficients of a model whose terms are all in this library. */
    public double[] coefficients(Model model) {
        double[] coefficients = new double[size()];
        for (Equation equation : model.equations()) {
            for (Term term : equation.terms()) {
                coefficients[indexOf(new TermRef(equation.state(), term.term()))] += term.coefficient();
            }
        }
        return coefficients;
    }
}
