package io.odestream.solver.internal.algebra.evidence;

import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.settings.Range;
import java.util.Arrays;
import java.util.Map;

/**
 * Minimises evidence under constraints. The bounds that bind are found by the active-set method of Stark and Parker
 * (1995), with the equalities as very precise observations; the equalities are then met exactly by conditioning.
 */
final class BoundedFit {
    private final Evidence evidence;
    private final Constraints constraints;
    private final int[] terms;
    private final double[] coefficients;
    private final boolean[] pinned;

    BoundedFit(Evidence evidence, Constraints constraints) {
        this.evidence = evidence;
        this.constraints = constraints;
        terms = evidence.terms();
        coefficients = TermSets.only(terms, evidence.centre());
        pinned = new boolean[terms.length];
    }

    Estimate solve() {
        Cholesky factor = minimise();
        int[] free = free();
        double[][] inverse = factor.inverse();
        double[][] covariance = new double[terms.length][terms.length];
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                covariance[free[i]][free[j]] = inverse[i][j];
            }
        }
        constraints.equalities().forEach(equality -> condition(equality, covariance));
        return new Estimate(terms, coefficients, covariance, evidence.chiSquare(coefficients));
    }

    /** The coefficients alone. Only equalities need the covariance. */
    double[] best() {
        if (!constraints.equalities().isEmpty()) {
            return solve().coefficients();
        }
        minimise();
        return coefficients;
    }

    /** Moves to the minimum within the bounds, and returns the factored information on the terms that are free there. */
    private Cholesky minimise() {
        if (!constraints.bounds().isEmpty()) {
            findBindingBounds(constraints.imposedOn(evidence));
        }
        Evidence firm = new Constraints(Map.of(), constraints.equalities()).imposedOn(evidence);
        int[] free = free();
        Cholesky factor = new Cholesky(firm.information(), free);
        double[] step = factor.solve(Evidence.pick(firm.about(coefficients).gradient(), free));
        for (int i = 0; i < free.length; i++) {
            coefficients[terms[free[i]]] += step[i];
        }
        return factor;
    }

    private void findBindingBounds(Evidence firm) {
        for (int i = 0; i < terms.length; i++) {
            Range range = constraints.range(terms[i]);
            coefficients[terms[i]] = Math.max(range.lower(), Math.min(range.upper(), coefficients[terms[i]]));
            pinned[i] = range.lower() == range.upper();
        }
        // Each round pins or releases one term; the limit only guards against cycling through rounding.
        for (int round = 0; round < 10 * terms.length; round++) {
            if (!advanceToBound(firm) && !release(firm)) {
                return;
            }
        }
    }

    /** Moves toward the minimum over the free terms; true if a bound stopped it. */
    private boolean advanceToBound(Evidence firm) {
        int[] free = free();
        double[] step = new Cholesky(firm.information(), free)
                .solve(Evidence.pick(firm.about(coefficients).gradient(), free));
        double share = 1;
        int blocking = -1;
        double limit = 0;
        for (int i = 0; i < free.length; i++) {
            Range range = constraints.range(terms[free[i]]);
            double bound = step[i] > 0 ? range.upper() : range.lower();
            double reach = (bound - coefficients[terms[free[i]]]) / step[i];
            if (step[i] != 0 && reach < share) {
                share = Math.max(reach, 0);
                blocking = free[i];
                limit = bound;
            }
        }
        for (int i = 0; i < free.length; i++) {
            coefficients[terms[free[i]]] += share * step[i];
        }
        if (blocking >= 0) {
            pinned[blocking] = true;
            coefficients[terms[blocking]] = limit;
        }
        return blocking >= 0;
    }

    /** Frees the pinned term that pulls hardest away from its bound; false if none does. */
    private boolean release(Evidence firm) {
        double[] gradient = firm.about(coefficients).gradient();
        int best = -1;
        double strongest = 1e-14;
        for (int i = 0; i < terms.length; i++) {
            Range range = constraints.range(terms[i]);
            double value = coefficients[terms[i]];
            boolean inward = gradient[i] > 0 ? value < range.upper() : value > range.lower();
            double pull = gradient[i] * gradient[i] / firm.information()[i][i];
            if (pinned[i] && inward && pull > strongest) {
                strongest = pull;
                best = i;
            }
        }
        if (best >= 0) {
            pinned[best] = false;
        }
        return best >= 0;
    }

    private void condition(Constraints.Equality equality, double[][] covariance) {
        double[] weights = Evidence.pick(equality.weights(), terms);
        double[] spread = new double[terms.length];
        double alone = 0;
        for (int i = 0; i < terms.length; i++) {
            spread[i] = Cholesky.dot(covariance[i], weights);
            alone += weights[i] * weights[i] * covariance[i][i];
        }
        double variance = Cholesky.dot(weights, spread);
        if (variance <= 1e-14 * alone) {
            return;
        }
        double shortfall = equality.shortfall(coefficients);
        for (int i = 0; i < terms.length; i++) {
            coefficients[terms[i]] += spread[i] * shortfall / variance;
            covariance[i] = Evidence.added(covariance[i], spread, -spread[i] / variance);
        }
    }

    private int[] free() {
        int[] free = new int[terms.length];
        int count = 0;
        for (int i = 0; i < terms.length; i++) {
            if (!pinned[i]) {
                free[count++] = i;
            }
        }
        return Arrays.copyOf(free, count);
    }
}
