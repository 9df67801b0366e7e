package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.SweepCost;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.knowledge.Screening;
import io.odestream.solver.model.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The candidates of a search, from the simplest to the richest that its budget covers.
 *
 * @param screening those of the richest tier, with a note if richer ones are left out
 * @param climb the candidates to search, in turn. A library that is cheap beside the budget is searched whole at once,
 *     since selection itself starts from its linear terms
 */
record Tiers(Screening screening, List<int[]> climb) {
    /** A search needs at least so many sweeps over its candidates. */
    private static final double FEWEST_SWEEPS = 8;

    /** The simpler tiers may each use this share of the work that is left. */
    private static final double SIMPLER_SHARE = 0.25;

    static Tiers of(Plant plant, Screening all, Trajectory mesh, Budget budget) {
        ToDoubleFunction<int[]> sweeps = terms -> budget.left() / SweepCost.of(plant.variables(), mesh, terms.length);
        int[] degrees = Arrays.stream(all.usable())
                .map(term -> Math.max(1, plant.library().get(term).degree()))
                .distinct()
                .sorted()
                .toArray();
        List<int[]> tiers = new ArrayList<>();
        for (int degree : degrees) {
            int[] terms = TermSets.where(
                    all.usable(),
                    term -> plant.library().get(term).degree() <= degree
                            || plant.optional(new int[] {term}).length == 0);
            if (!tiers.isEmpty() && sweeps.applyAsDouble(terms) < FEWEST_SWEEPS) {
                List<Note> notes = new ArrayList<>(all.notes());
                notes.add(Advice.tooRich(degree));
                return of(new Screening(tiers.get(tiers.size() - 1), notes), tiers, sweeps);
            }
            tiers.add(terms);
        }
        return of(all, tiers, sweeps);
    }

    /** Searches ever richer candidates until some explain all, and returns the likeliest model. */
    Optional<CandidateModel> likeliest(Dataset data, IntPredicate allowed, Means means) {
        LikelihoodSearch prices = new LikelihoodSearch(data, screening.usable(), means);
        Optional<CandidateModel> best = Optional.empty();
        for (int[] tier : climb) {
            Means own = tier.length == screening.usable().length ? means : means.share(SIMPLER_SHARE);
            Optional<CandidateModel> richer = TermSearch.of(data, TermSets.where(tier, allowed), own);
            if (richer.filter(CandidateModel::explainsAll).isPresent()) {
                return richer;
            }
            best = Stream.concat(best.stream(), richer.stream())
                    .min(Comparator.comparingDouble(it -> prices.cost(it.fit())))
                    .map(it -> it.cutShortIf(!own.remain() && tier.length == screening.usable().length));
        }
        return best;
    }

    private static Tiers of(Screening richest, List<int[]> tiers, ToDoubleFunction<int[]> sweeps) {
        List<int[]> climb = new ArrayList<>(List.of(richest.usable()));
        for (int tier = tiers.size() - 2; tier >= 0 && sweeps.applyAsDouble(climb.get(0)) < SearchSize.SWEEPS; tier--) {
            climb.add(0, tiers.get(tier));
        }
        return new Tiers(richest, climb);
    }
}
