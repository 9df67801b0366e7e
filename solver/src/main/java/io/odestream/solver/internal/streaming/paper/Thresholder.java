package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.Term;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Algorithm S.3: drops the terms whose coefficients vary from horizon to horizon.
 *
 * <p>The paper drops all such terms at once. But a true term varies too for as long as false ones can stand in for it, so
 * here the weakest goes first and the horizons are fitted again before the others are judged.
 */
final class Thresholder {
    /** The threshold γ in all of the paper's tables. */
    private static final double USUAL_LIMIT = 1;

    /** For so many unsteady terms in an equation one more goes at each pass, which keeps large libraries affordable. */
    private static final int UNSTEADY_PER_DROP = 16;

    private final Plant plant;
    private final PriorSupport standing;
    private final int horizons;
    private final double limit;

    /** The thresholder of an ordinary round. */
    Thresholder(Plant plant) {
        this(plant, plant.settings().paper().solvesPerRound());
    }

    /** A thresholder that asks of a term the evidence of so many separate horizons. */
    Thresholder(Plant plant, int horizons) {
        this.horizons = horizons;
        this.plant = plant;
        standing = new PriorSupport(plant);
        limit = Objects.requireNonNullElse(plant.settings().tuning().maxVariation(), USUAL_LIMIT);
    }

    /** The terms that outlast a round; {@code sparing} keeps the constant and linear ones. */
    int[] prune(int[] terms, List<HorizonFit> round, boolean sparing) {
        if (round.isEmpty()) {
            return terms;
        }
        Evidence pooled =
                round.stream().map(HorizonFit::evidence).reduce(Evidence::plus).orElseThrow();
        int[] kept = terms;
        while (true) {
            Scatter scatter = Scatter.refitted(round, kept, plant.constraints());
            int[] unsteady = TermSets.where(
                    TermSets.without(kept, plant.required()),
                    term -> !(sparing && standing.isConstantOrLinear(term)) && isUnsteady(scatter, term));
            if (unsteady.length == 0) {
                return kept;
            }
            for (int term : weakest(unsteady, pooled.on(kept).fit(plant.constraints()))) {
                kept = TermSets.without(kept, standing.companions(term));
            }
        }
    }

    /** Terms that a balance ties together are unsteady only if all are. */
    private boolean isUnsteady(Scatter scatter, int term) {
        return IntStream.of(standing.companions(term))
                .filter(companion -> TermSets.contains(scatter.terms(), companion))
                .noneMatch(companion -> variation(scatter, companion) < limit);
    }

    /** In each equation, the most complex unsteady term; of several, the one that the round as a whole needs least. */
    private int[] weakest(int[] unsteady, Estimate joint) {
        Comparator<Integer> order = Comparator.comparingInt(standing::complexity)
                .reversed()
                .thenComparingDouble(term -> significance(joint, term));
        return IntStream.range(0, plant.variables().states().size())
                .mapToObj(equation -> standing.ofEquation(unsteady, equation))
                .flatMap(own -> IntStream.of(own).boxed().sorted(order).limit(1 + own.length / UNSTEADY_PER_DROP))
                .mapToInt(term -> term)
                .toArray();
    }

    private static double significance(Estimate joint, int term) {
        return joint.variance(term) > 0 ? Math.pow(joint.coefficients()[term], 2) / joint.variance(term) : 0;
    }

    /** The verdict on each term, with the coefficients of one horizon as the latest; empty for a lone horizon. */
    Map<Integer, Term.Stability> stability(Scatter scatter, HorizonFit latest) {
        Map<Integer, Term.Stability> stability = new HashMap<>();
        for (int term : latest.evidence().terms()) {
            double variation = variation(scatter, term);
            if (scatter.estimates().size() > 1 && Double.isFinite(variation)) {
                stability.put(term, new Term.Stability(latest.coefficients()[term], variation, variation < limit));
            }
        }
        return stability;
    }

    private double variation(Scatter scatter, int term) {
        return scatter.variation(term, horizons);
    }
}
