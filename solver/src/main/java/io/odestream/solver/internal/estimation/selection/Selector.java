package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Finds the set of terms with the least χ² plus prices. It takes the equations in turn, each with the others' terms
 * held, and descends from several starts.
 */
public record Selector(Plant plant, Prices prices) {

    /** The start from all of an equation's terms costs their number cubed, so it is made only up to this many. */
    private static final int MOST_TO_ELIMINATE = 120;

    /** Moves across equations cost the square of all candidates each, so they are tried only up to this many. */
    private static final int MOST_AT_ONCE = 1000;

    /** Rounds over the equations; they are coupled so weakly that the second seldom changes anything. */
    private static final int MAX_ROUNDS = 4;

    /** The best set among the terms of the evidence; {@code start} is one of the starts. */
    public int[] select(Evidence evidence, int[] start) {
        Evidence firm = plant.constraints().imposedOn(evidence);
        int[] balanced = TermSets.union(
                new int[0],
                plant.balanced().stream().flatMapToInt(Arrays::stream).toArray());
        int[] allowed = evidence.terms();
        int[] held = TermSets.where(
                TermSets.union(plant.required(), balanced), term -> TermSets.contains(evidence.terms(), term));
        int[] chosen = TermSets.union(start, held);
        while (true) {
            chosen = search(firm, allowed, held, chosen);
            double[] coefficients = evidence.on(chosen).best(plant.constraints());
            int[] wrongSign = TermSets.where(TermSets.without(chosen, held), term -> coefficients[term] == 0);
            if (wrongSign.length == 0) {
                return withoutIdleBalances(evidence, chosen);
            }
            allowed = TermSets.without(allowed, wrongSign);
            chosen = TermSets.without(chosen, wrongSign);
        }
    }

    private int[] withoutIdleBalances(Evidence evidence, int[] chosen) {
        int[] best = chosen;
        for (int[] group : plant.balanced()) {
            int[] fewer = TermSets.without(best, group);
            double loss = evidence.on(fewer).fit(plant.constraints()).chiSquare()
                    - evidence.on(best).fit(plant.constraints()).chiSquare();
            best = loss < prices.of(group) / group.length ? fewer : best;
        }
        return best;
    }

    private int[] search(Evidence evidence, int[] allowed, int[] held, int[] start) {
        int equations = plant.variables().states().size();
        int[] chosen = start;
        for (int turn = 0, unchanged = 0; turn < MAX_ROUNDS * equations && unchanged < equations; turn++) {
            int equation = turn % equations;
            int[] own =
                    TermSets.where(allowed, term -> plant.library().get(term).equation() == equation);
            int[] better = improve(evidence, own, held, chosen);
            unchanged = Arrays.equals(better, chosen) ? unchanged + 1 : 1;
            chosen = better;
        }
        return allowed.length > MOST_AT_ONCE ? chosen : acrossEquations(evidence, allowed, held, chosen);
    }

    /** Where disturbances are small, a term in one equation can stand in for a term in another. */
    private int[] acrossEquations(Evidence evidence, int[] allowed, int[] held, int[] chosen) {
        BitSet end = descent(evidence, allowed, held, new int[0])
                .from(places(allowed, term -> TermSets.contains(chosen, term)));
        int[] moved = end.stream().map(place -> allowed[place]).toArray();
        return cost(evidence, moved) < cost(evidence, chosen) ? moved : chosen;
    }

    private Descent descent(Evidence evidence, int[] own, int[] held, int[] others) {
        double[] ownPrices = new double[own.length];
        Arrays.setAll(
                ownPrices, i -> TermSets.contains(held, own[i]) ? Double.NEGATIVE_INFINITY : prices.byTerm()[own[i]]);
        return new Descent(Tableau.of(evidence, own, others), ownPrices);
    }

    private int[] improve(Evidence evidence, int[] own, int[] held, int[] chosen) {
        int[] others = TermSets.without(chosen, own);
        Descent descent = descent(evidence, own, held, others);
        Function<BitSet, int[]> terms = places ->
                TermSets.union(others, places.stream().map(place -> own[place]).toArray());
        Map<BitSet, Double> costs = new HashMap<>();
        Comparator<BitSet> byCost =
                Comparator.comparing(places -> costs.computeIfAbsent(places, key -> cost(evidence, terms.apply(key))));

        BitSet current = places(own, term -> TermSets.contains(chosen, term));
        List<BitSet> starts = new ArrayList<>(List.of(
                current,
                new BitSet(),
                places(own, term -> plant.library().get(term).degree() <= 1)));
        if (own.length <= MOST_TO_ELIMINATE) {
            starts.add(descent.from(places(own, term -> true)));
        }
        List<BitSet> ends = new ArrayList<>(List.of(current));
        starts.forEach(start -> ends.add(descent.from(start)));
        ends.addAll(descent.around(Collections.min(ends, byCost)));
        return terms.apply(Collections.min(ends, byCost));
    }

    private double cost(Evidence evidence, int[] terms) {
        return evidence.on(terms).leastChiSquare() + prices.of(terms);
    }

    private static BitSet places(int[] own, IntPredicate test) {
        BitSet places = new BitSet();
        for (int place = 0; place < own.length; place++) {
            places.set(place, test.test(own[place]));
        }
        return places;
    }
}
