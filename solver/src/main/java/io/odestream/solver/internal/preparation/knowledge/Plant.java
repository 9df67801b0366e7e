package io.odestream.solver.internal.preparation.knowledge;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is known of a plant before any data are fitted.
 *
 * @param required terms that every model holds: those asked for, and those whose bounds or balances exclude zero
 * @param balanced groups of terms whose balances all sum to zero; each group is in a model whole or not at all
 */
public record Plant(Settings settings, Library library, Constraints constraints, int[] required, List<int[]> balanced) {

    /**
     * Resolves settings against the names of the signals.
     *
     * @throws BadInputException naming what is unknown or contradictory
     */
    public static Plant of(Settings settings, List<String> signals) {
        Library library = Library.of(settings, Variables.of(settings, signals));
        Knowledge knowledge = settings.knowledge();
        Map<Integer, Range> bounds = bounds(knowledge, library);
        int[] required =
                knowledge.required().stream().mapToInt(library::indexOf).toArray();
        for (int term : required) {
            if (new Range(0, 0).equals(bounds.get(term))) {
                throw new BadInputException(
                        "the term " + library.reference(term) + " is required, yet its coefficient must be 0");
            }
        }
        required = TermSets.union(
                required,
                bounds.entrySet().stream()
                        .filter(bound -> !bound.getValue().contains(0))
                        .mapToInt(Map.Entry::getKey)
                        .toArray());
        List<Constraints.Equality> equalities = new ArrayList<>();
        List<int[]> groups = new ArrayList<>();
        for (Knowledge.Balance balance : knowledge.balances()) {
            double[] weights = new double[library.size()];
            balance.shares().forEach(share -> weights[library.indexOf(share.term())] += share.weight());
            equalities.add(new Constraints.Equality(weights, balance.total()));
            int[] members = IntStream.range(0, weights.length)
                    .filter(term -> weights[term] != 0)
                    .toArray();
            required = balance.total() == 0 ? required : TermSets.union(required, members);
            groups = merged(groups, members);
            requireFeasible(new Constraints(bounds, equalities), library, groups.get(groups.size() - 1), balance);
        }
        List<int[]> balanced = new ArrayList<>();
        for (int[] group : groups) {
            if (TermSets.without(group, required).length == group.length) {
                balanced.add(group);
            } else {
                required = TermSets.union(required, group);
            }
        }
        Plant plant = new Plant(settings, library, new Constraints(bounds, equalities), required, balanced);
        Variables variables = library.variables();
        for (int state = 0; state < variables.states().size(); state++) {
            if (variables.orders().get(state) == 0
                    && plant.constrains(variables.states().get(state))) {
                throw new BadInputException(
                        "the equation of \"" + variables.states().get(state)
                                + "\" has order 0, and so takes no required terms, bounds, balances or penalty; list its terms with --library instead");
            }
        }
        return plant;
    }

    private static Map<Integer, Range> bounds(Knowledge knowledge, Library library) {
        Map<Integer, Range> bounds = new TreeMap<>();
        for (Knowledge.Bound bound : knowledge.bounds()) {
            int term = library.indexOf(bound.term());
            Range before = bounds.getOrDefault(term, Range.ALL);
            double lower = Math.max(before.lower(), bound.range().lower());
            double upper = Math.min(before.upper(), bound.range().upper());
            if (lower > upper) {
                throw new BadInputException("the coefficient of %s cannot be both %s and %s"
                        .formatted(bound.term(), words(before), words(bound.range())));
            }
            if (term >= 0) {
                bounds.put(term, new Range(lower, upper));
            }
        }
        return bounds;
    }

    private static String words(Range range) {
        return range.lower() == range.upper()
                ? Double.toString(range.lower())
                : "from " + range.lower() + " to " + range.upper();
    }

    /** The groups, with the new members and all groups that share one with them made into the last. */
    private static List<int[]> merged(List<int[]> groups, int[] members) {
        List<int[]> apart = new ArrayList<>();
        int[] whole = members;
        for (int[] group : groups) {
            if (TermSets.without(group, members).length == group.length) {
                apart.add(group);
            } else {
                whole = TermSets.union(whole, group);
            }
        }
        apart.add(whole);
        return apart;
    }

    private static void requireFeasible(
            Constraints constraints, Library library, int[] group, Knowledge.Balance newest) {
        Evidence neutral = Evidence.none(group, new double[library.size()]);
        for (int i = 0; i < group.length; i++) {
            neutral.information()[i][i] = 1;
        }
        double[] nearest = neutral.fit(constraints).coefficients();
        double tolerance = 1e-6 * Arrays.stream(nearest).map(Math::abs).max().orElse(0);
        boolean met = constraints.equalities().stream()
                .filter(equality -> Arrays.stream(group).anyMatch(term -> equality.weights()[term] != 0))
                .allMatch(equality -> Math.abs(equality.shortfall(nearest))
                        <= tolerance
                                * Arrays.stream(equality.weights())
                                        .map(Math::abs)
                                        .sum());
        boolean inside = Arrays.stream(group)
                .allMatch(term -> nearest[term] >= constraints.range(term).lower() - tolerance
                        && nearest[term] <= constraints.range(term).upper() + tolerance);
        if (!met || !inside || (group.length == 0 && newest.total() != 0)) {
            throw new BadInputException(
                    "the balance of %s to %s contradicts the other balances, bounds or known coefficients of %s"
                            .formatted(
                                    newest.shares().stream()
                                            .map(Knowledge.Share::term)
                                            .toList(),
                                    newest.total(),
                                    Arrays.stream(group)
                                            .mapToObj(library::reference)
                                            .toList()));
        }
    }

    public Variables variables() {
        return library.variables();
    }

    /** Whether something is stated of a state's coefficients or values, which only a horizon problem can keep to. */
    public boolean constrains(String state) {
        Model baseline = settings.alerting().baseline();
        IntStream stated = Stream.of(
                        Arrays.stream(required),
                        constraints.bounds().keySet().stream().mapToInt(Integer::intValue),
                        balanced.stream().flatMapToInt(Arrays::stream))
                .flatMapToInt(terms -> terms);
        return stated.anyMatch(term -> library.reference(term).state().equals(state))
                || settings.knowledge().stateBounds().containsKey(state)
                || settings.tuning().penalty() > 0
                || (baseline != null && Library.isTextbook(baseline));
    }

    /** The constraints, for another library of the same variables. A term that this one lacks is free. */
    public Constraints constraintsOn(Library other) {
        int[] own = IntStream.range(0, other.size())
                .map(term -> library.indexOf(other.reference(term)))
                .toArray();
        Map<Integer, Range> bounds = new TreeMap<>();
        IntStream.range(0, own.length)
                .filter(term -> constraints.bounds().containsKey(own[term]))
                .forEach(term -> bounds.put(term, constraints.range(own[term])));
        return new Constraints(
                bounds,
                constraints.equalities().stream()
                        .map(it -> new Constraints.Equality(
                                Arrays.stream(own)
                                        .mapToDouble(term -> term < 0 ? 0 : it.weights()[term])
                                        .toArray(),
                                it.total()))
                        .toList());
    }

    /** Those of some terms that a model may drop one by one. */
    public int[] optional(int[] terms) {
        return TermSets.where(
                terms,
                term -> !TermSets.contains(required, term)
                        && balanced.stream().noneMatch(group -> TermSets.contains(group, term)));
    }

    /** The plant with nothing known of its coefficients. */
    public Plant unconstrained() {
        return new Plant(settings, library, Constraints.NONE, new int[0], List.of());
    }

    /** The plant with more terms that every model must hold. */
    public Plant requiring(int[] terms) {
        return new Plant(settings, library, constraints, TermSets.union(required, terms), balanced);
    }
}
