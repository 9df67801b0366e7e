package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.pacing.Pause;
import java.util.BitSet;

/** Local search over the sets of one equation's terms: the best single move, or where none helps the best pair. */
final class Descent {
    /** A move must gain this much, so that rounding cannot make the search cycle between equal sets. */
    private static final double LEAST_GAIN = 1e-3;

    /** Terms less distinct than this are left out of the start from all terms, whose rounding errors they would swell. */
    private static final double SAFELY_DISTINCT = 1e-8;

    private final Tableau empty;
    private final double[] prices;

    /** @param prices of each place; negative infinity for a term that must stay */
    Descent(Tableau empty, double[] prices) {
        this.empty = empty;
        this.prices = prices;
    }

    /** The places at which the search ends, when it begins with those of {@code start} and never takes {@code banned}. */
    BitSet from(BitSet start, int banned) {
        Tableau tableau = empty.copy();
        for (int place = 0; place < prices.length; place++) {
            if (mustStay(place) && tableau.canTake(place)) {
                tableau.toggle(place);
            }
        }
        double least = start.cardinality() == prices.length ? SAFELY_DISTINCT : Evidence.INDISTINCT;
        start.stream().forEach(place -> {
            if (place != banned && tableau.canTake(place) && tableau.distinctness(place) > least) {
                tableau.toggle(place);
            }
        });
        int moves = 0;
        while (moves < 3 * prices.length && (moveOne(tableau, banned) || moveTwo(tableau, banned))) {
            moves++;
        }
        BitSet end = new BitSet();
        for (int place = 0; place < prices.length; place++) {
            end.set(place, tableau.isTaken(place) || mustStay(place));
        }
        return end;
    }

    boolean mustStay(int place) {
        return prices[place] == Double.NEGATIVE_INFINITY;
    }

    private boolean moveOne(Tableau tableau, int banned) {
        Pause.offer();
        int best = -1;
        double most = LEAST_GAIN;
        for (int place = 0; place < prices.length; place++) {
            double gain = tableau.gain(place) - cost(tableau, place, banned);
            if (gain > most) {
                most = gain;
                best = place;
            }
        }
        if (best >= 0) {
            tableau.toggle(best);
        }
        return best >= 0;
    }

    private boolean moveTwo(Tableau tableau, int banned) {
        int bestFirst = -1;
        int bestSecond = -1;
        double most = LEAST_GAIN;
        for (int first = 0; first < prices.length; first++) {
            if (!tableau.isTaken(first) && !tableau.canTake(first)) {
                continue;
            }
            // A swap takes out first, so that a term can replace its exact twin.
            for (int second = tableau.isTaken(first) ? 0 : first + 1; second < prices.length; second++) {
                if (second == first || (!tableau.isTaken(first) && tableau.isTaken(second))) {
                    continue;
                }
                double gain =
                        tableau.gain(first, second) - cost(tableau, first, banned) - cost(tableau, second, banned);
                if (gain > most) {
                    most = gain;
                    bestFirst = first;
                    bestSecond = second;
                }
            }
        }
        if (bestFirst >= 0) {
            tableau.toggle(bestFirst);
            tableau.toggle(bestSecond);
        }
        return bestFirst >= 0;
    }

    private double cost(Tableau tableau, int place, int banned) {
        if (place == banned || mustStay(place)) {
            return Double.POSITIVE_INFINITY;
        }
        return tableau.isTaken(place) ? -prices[place] : prices[place];
    }
}
