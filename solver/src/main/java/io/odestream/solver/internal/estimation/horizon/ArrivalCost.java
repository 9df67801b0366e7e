package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.evidence.Evidence;

/**
 * The arrival cost: all that the elements before a horizon say about its first state and the coefficients,
 * {@code past.chiSquare(ξ) + Σ (a · (ξ − past.centre) + b · (x − state) − target)²}.
 *
 * @param rows each holds {@code a} in the order of {@code past.terms}, then {@code target}, then {@code b}, whose rows
 *     form an upper triangle. They count only if the horizon's first element is joined; none means a free first state
 */
public record ArrivalCost(Evidence past, double[] state, double[][] rows) {

    /** Evidence on the coefficients, and none on the first state. */
    public static ArrivalCost of(Evidence past) {
        return new ArrivalCost(past, new double[0], new double[0][]);
    }

    /** Whether the rows say anything about a horizon that begins with this element. */
    public boolean leadsInto(Element first) {
        return rows.length > 0 && first.joined();
    }

    /** The cost with the evidence on the coefficients replaced, as after forgetting. */
    public ArrivalCost withPast(Evidence other) {
        return new ArrivalCost(other.about(past.centre()), state, rows);
    }
}
