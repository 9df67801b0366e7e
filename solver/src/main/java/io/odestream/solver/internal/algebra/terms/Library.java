package io.odestream.solver.internal.algebra.terms;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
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

    /** Stands for a constant to fit where a term is only to be told from others; no one writes this number. */
    private static final double PLACEHOLDER = 1.2345678901;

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
        Map<String, Candidate> parsed = new HashMap<>();
        for (int equation = 0; equation < variables.states().size(); equation++) {
            String state = variables.states().get(equation);
            for (String item : knowledge.libraries().getOrDefault(state, common)) {
                for (String term : Families.expand(item.strip(), variables, equation)) {
                    Candidate first =
                            parsed.computeIfAbsent(term, text -> candidate(variables, new TermRef(state, text)));
                    listed.add(new Candidate(equation, first.spelling(), first.formula()));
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
        Library library = new Library(
                variables,
                distinct.values().stream()
                        .sorted(Comparator.comparingInt(Candidate::equation))
                        .toList());
        library.candidates.forEach(candidate -> library.requireSupported(candidate, settings));
        return library;
    }

    /** A library of just these terms, in this order. */
    public static Library of(Variables variables, List<Candidate> candidates) {
        return new Library(variables, candidates);
    }

    private void requireSupported(Candidate candidate, Settings settings) {
        if (settings.method() == Settings.Method.PAPER && !isTextbook(candidate)) {
            throw new BadInputException(
                    "the method paper has no dead times, lags, time or constants to fit, and so cannot take the term \""
                            + candidate.spelling() + "\"; leave out the term or --method paper");
        } else if (looksBackAtARate(candidate.formula(), false)) {
            throw new BadInputException("the term \"" + candidate.spelling()
                    + "\" has an unmeasured rate inside a delay or a lag, which take measured signals only");
        }
    }

    private boolean looksBackAtARate(Expr formula, boolean inside) {
        return formula instanceof Expr.Variable it
                ? inside && it.index() >= variables.states().size() && it.index() < variables.size()
                : formula.parts().stream()
                        .anyMatch(part -> looksBackAtARate(part, inside || Leaves.hasMemory(formula)));
    }

    /** Whether every equation is a differential one, whose terms are known functions of the present variables. */
    public boolean isTextbook() {
        return !variables.orders().contains(0) && candidates.stream().allMatch(this::isTextbook);
    }

    /** Whether a term is a known function of the present variables. */
    public boolean isTextbook(Candidate candidate) {
        return candidate.formula().isInstantaneous()
                && (!candidate.spelling().contains("?")
                        || Form.of(candidate.spelling(), variables.names())
                                .slots()
                                .isEmpty());
    }

    public List<Candidate> candidates() {
        return candidates;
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

    /** Whether a model's own terms make a library in the textbook form. */
    public static boolean isTextbook(Model model) {
        return of(model).isTextbook()
                && model.equations().stream()
                        .flatMap(equation -> equation.terms().stream())
                        .allMatch(term -> term.constants().isEmpty());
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
        if (baseline != null && isTextbook(baseline)) {
            named.addAll(terms(baseline));
        }
        return named;
    }

    /** A term of one equation. Its constants to fit all have one arbitrary value. */
    public static Candidate candidate(Variables variables, TermRef term) {
        int equation = variables.states().indexOf(term.state());
        if (equation < 0) {
            throw new BadInputException("the term " + term + " names a state that is not among " + variables.states());
        }
        Form form = Form.of(term.term().strip(), variables.names());
        double[] constants = new double[form.slots().size()];
        Arrays.fill(constants, PLACEHOLDER);
        return new Candidate(equation, form.written(), TermParser.parse(form.with(constants), variables.names()));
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
