package io.odestream.solver.internal.algebra.evidence;

import io.odestream.solver.settings.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Bounds on coefficients and linear equalities between them, by candidate. They bind the terms that are in a model; a
 * term that is not has the coefficient zero.
 */
public record Constraints(Map<Integer, Range> bounds, List<Equality> equalities) {
    public static final Constraints NONE = new Constraints(Map.of(), List.of());

    /** How much more an equality weighs than the data do, where it is imposed as an observation. */
    private static final double FIRM = 1e6;

    /** {@code Σ weights[j] ξ[j] = total}, with a weight for every candidate. */
    public record Equality(double[] weights, double total) {
        /** By how much some coefficients fall short of the total. */
        public double shortfall(double[] coefficients) {
            return total - Cholesky.dot(weights, coefficients);
        }
    }

    public Range range(int term) {
        return bounds.getOrDefault(term, Range.ALL);
    }

    /** Evidence with the equalities and known coefficients added as very precise observations. */
    public Evidence imposedOn(Evidence evidence) {
        List<Equality> all = new ArrayList<>(equalities);
        for (int term : evidence.terms()) {
            if (range(term).lower() == range(term).upper()) {
                double[] unit = new double[evidence.centre().length];
                unit[term] = 1;
                all.add(new Equality(unit, range(term).lower()));
            }
        }
        Evidence sum = evidence;
        for (Equality equality : all) {
            double[] weights = Evidence.pick(equality.weights(), evidence.terms());
            double variance = 0;
            double[][] outer = new double[weights.length][];
            for (int i = 0; i < weights.length; i++) {
                double information = evidence.information()[i][i];
                variance += weights[i] * weights[i] / (information > 0 ? information : 1);
                outer[i] = Evidence.added(new double[weights.length], weights, weights[i]);
            }
            if (variance > 0) {
                double gap = equality.shortfall(evidence.centre());
                double[] gradient = Evidence.added(new double[weights.length], weights, gap);
                sum = sum.plus(
                        new Evidence(evidence.terms(), evidence.centre(), outer, gradient, gap * gap), FIRM / variance);
            }
        }
        return sum;
    }
}
