package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.streaming.monitoring.DriftTest;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Chooses which of the coefficients that seem to have moved an alert names.
 *
 * @param shift the estimate of their moves
 */
record NamedDrifts(DriftTest test, Estimate shift) {

    /** Those that have surely moved, and beyond the tolerance. */
    int[] sure(int[] terms) {
        double level = FalseAlertBudget.sure(test.plant());
        return TermSets.where(terms, term -> deviations(term) > level && tolerances(term) >= 1);
    }

    /** The same for a drift that is confirmed as a whole; if none stands on its own, the one that went furthest. */
    int[] atLeastOne(int[] terms) {
        int[] sure = sure(terms);
        return sure.length > 0
                ? sure
                : Arrays.stream(terms).boxed().max(Comparator.comparingDouble(this::tolerances)).stream()
                        .mapToInt(term -> term)
                        .toArray();
    }

    /** A move in its standard errors. */
    double deviations(int term) {
        return Math.abs(shift.coefficients()[term]) / Math.sqrt(shift.variance(term));
    }

    private double tolerances(int term) {
        return Math.abs(shift.coefficients()[term])
                / test.tolerance().range(term).upper();
    }
}
