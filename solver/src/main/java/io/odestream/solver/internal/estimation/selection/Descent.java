package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.algebra.pacing.WorkClock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Local search over the sets of one equation's terms: the best single move, or where none helps the best pair. */
final class Descent {
    /** A move must gain this much, so that rounding cannot make the search cycle between equal sets. */
    private static final double LEAST_GAIN = 1e-3;

    /** Terms less distinct than this are left out of the start from all terms, whose rounding errors they would swell. */
    private static final double SAFELY_DISTINCT = 1e-8;

    /** Every move gains, so this limit only guards against cycling through rounding. */
    private static final int MOVES_PER_PLACE = 3;

    private static final int NO_BAN = -1;

    private final Tableau empty;
    private final double[] prices;

    /** The sets at which a descent with no ban has ended, and so would end again. */
    private final Set<BitSet> settled = new HashSet<>();

    /** What it costs to toggle each place of the tableau at hand. */
    private final double[] costs;

    private final double[] pairGains;

    /** @param prices of each place; negative infinity for a term that must stay */
    Descent(Tableau empty, double[] prices) {
        this.empty = empty;
        this.prices = prices;
        costs = new double[prices.length];
        pairGains = new double[prices.length];
    }

    /** The places at which the search ends, when it begins with those of {@code start}. */
    BitSet from(BitSet start) {
        return settle(at(start));
    }

    /** For each place of a set that may go, where the search ends if it must first do without that place. */
    List<BitSet> around(BitSet centre) {
        Tableau whole = at(centre);
        List<BitSet> ends = new ArrayList<>();
        for (int place = centre.nextSetBit(0); place >= 0; place = centre.nextSetBit(place + 1)) {
            if (!mustStay(place)) {
                Tableau tableau = whole.copy();
                if (tableau.isTaken(place)) {
                    tableau.toggle(place);
                }
                descend(tableau, place);
                ends.add(settle(tableau));
            }
        }
        return ends;
    }

    private Tableau at(BitSet start) {
        Tableau tableau = empty.copy();
        for (int place = 0; place < prices.length; place++) {
            if (mustStay(place) && tableau.canTake(place)) {
                tableau.toggle(place);
            }
        }
        double least = start.cardinality() == prices.length ? SAFELY_DISTINCT : Evidence.INDISTINCT;
        for (int place = start.nextSetBit(0); place >= 0; place = start.nextSetBit(place + 1)) {
            if (tableau.canTake(place) && tableau.distinctness(place) > least) {
                tableau.toggle(place);
            }
        }
        return tableau;
    }

    private BitSet settle(Tableau tableau) {
        descend(tableau, NO_BAN);
        BitSet end = places(tableau);
        settled.add(end);
        return end;
    }

    private void descend(Tableau tableau, int banned) {
        for (int moves = 0; moves < MOVES_PER_PLACE * prices.length; moves++) {
            Pause.offer();
            for (int place = 0; place < prices.length; place++) {
                costs[place] = cost(tableau, place, banned);
            }
            if (!moveOne(tableau) && (settled.contains(places(tableau)) || !moveTwo(tableau))) {
                return;
            }
        }
    }

    private BitSet places(Tableau tableau) {
        BitSet places = new BitSet(prices.length);
        for (int place = 0; place < prices.length; place++) {
            if (tableau.isTaken(place) || mustStay(place)) {
                places.set(place);
            }
        }
        return places;
    }

    private boolean mustStay(int place) {
        return prices[place] == Double.NEGATIVE_INFINITY;
    }

    private boolean moveOne(Tableau tableau) {
        int best = -1;
        double most = LEAST_GAIN;
        for (int place = 0; place < prices.length; place++) {
            double gain = tableau.gain(place) - costs[place];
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

    private boolean moveTwo(Tableau tableau) {

        WorkClock.advance(3.0 * prices.length * prices.length);
        int bestFirst = -1;
        int bestSecond = -1;
        double most = LEAST_GAIN;
        for (int first = 0; first < prices.length; first++) {
            if (!tableau.isTaken(first) && !tableau.canTake(first)) {
                continue;
            }
            // A swap takes out first, so that a term can replace its exact twin.
            int from = tableau.isTaken(first) ? 0 : first + 1;
            double alone = tableau.gain(first) - costs[first];
            tableau.gainsAfter(first, from, costs, pairGains);
            for (int second = from; second < prices.length; second++) {
                if (alone + pairGains[second] > most
                        && second != first
                        && (tableau.isTaken(first) || !tableau.isTaken(second))
                        && tableau.gain(first, second) > Double.NEGATIVE_INFINITY) {
                    most = alone + pairGains[second];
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
