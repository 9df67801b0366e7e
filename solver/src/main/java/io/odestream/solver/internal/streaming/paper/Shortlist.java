package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.settings.Range;
import java.util.Map;
import java.util.TreeMap;

/**
 * The terms that are still in the running, with what least squares on the derivatives says of them.
 *
 * @param centre the least-squares coefficient of every candidate
 * @param reach how far each confidence bound lies from that
 */
record Shortlist(int[] terms, double[] centre, double[] reach) {

    /** The plant's constraints with the confidence bounds added, wherever the two cannot contradict each other. */
    Constraints constraints(Plant plant) {
        Constraints known = plant.constraints();
        Map<Integer, Range> bounds = new TreeMap<>(known.bounds());
        for (int term : terms) {
            double lower = Math.max(known.range(term).lower(), centre[term] - reach[term]);
            double upper = Math.min(known.range(term).upper(), centre[term] + reach[term]);
            if (lower < upper && known.equalities().stream().allMatch(equality -> equality.weights()[term] == 0)) {
                bounds.put(term, new Range(lower, upper));
            }
        }
        return new Constraints(bounds, known.equalities());
    }

    /** The coefficients nearest to the centre that keep to the constraints. */
    double[] start(Plant plant) {
        Evidence nearness = Evidence.none(terms, centre);
        for (int i = 0; i < terms.length; i++) {
            nearness.information()[i][i] = reach[terms[i]] > 0 ? Math.pow(reach[terms[i]], -2) : 1;
        }
        return nearness.fit(constraints(plant)).coefficients();
    }
}
