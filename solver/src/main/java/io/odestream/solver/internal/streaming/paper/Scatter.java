package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.List;

/**
 * Estimates of the same coefficients from one or more horizons.
 *
 * @param overlap the mean share of data that two of the horizons have in common, each paired with itself too: 1/n for n
 *     horizons that lie apart, and 1 for horizons that coincide
 */
record Scatter(List<Estimate> estimates, double overlap) {

    /** The coefficients as the solver found them. */
    static Scatter asSolved(List<HorizonFit> fits, Constraints known) {
        List<Estimate> estimates = fits.stream()
                .map(fit -> {
                    Estimate best = fit.evidence().fit(known);
                    return new Estimate(best.terms(), fit.coefficients(), best.covariance(), best.chiSquare());
                })
                .toList();
        return new Scatter(estimates, overlap(fits));
    }

    /** Each horizon's best coefficients of just some terms, free of the confidence bounds. */
    static Scatter refitted(List<HorizonFit> fits, int[] terms, Constraints known) {
        return new Scatter(
                fits.stream().map(fit -> fit.evidence().on(terms).fit(known)).toList(), overlap(fits));
    }

    private static double overlap(List<HorizonFit> fits) {
        double sum = 0;
        for (HorizonFit one : fits) {
            for (HorizonFit other : fits) {
                sum += one.overlap(other);
            }
        }
        return sum / fits.size() / fits.size();
    }

    int[] terms() {
        return estimates.get(0).terms();
    }

    /**
     * The coefficient of variation that a round of so many separate horizons would show if it held as much evidence as
     * these do. For such a round it is the paper's: standard deviation over absolute mean.
     */
    double variation(int term, int round) {
        double mean = Math.abs(Statistics.mean(values(term)));
        return mean > 0 ? Math.sqrt(round * overlap * variance(term)) / mean : Double.POSITIVE_INFINITY;
    }

    /** The mean coefficients, with their covariance. */
    Estimate mean() {
        int[] terms = terms();
        double[] coefficients = new double[estimates.get(0).coefficients().length];
        double[] widening = new double[terms.length];
        for (int i = 0; i < terms.length; i++) {
            coefficients[terms[i]] = Statistics.mean(values(terms[i]));
            widening[i] = implied(terms[i]) > 0 ? Math.sqrt(variance(terms[i]) / implied(terms[i])) : 0;
        }
        double[][] covariance = new double[terms.length][terms.length];
        for (Estimate estimate : estimates) {
            for (int i = 0; i < terms.length; i++) {
                for (int j = 0; j < terms.length; j++) {
                    covariance[i][j] +=
                            widening[i] * widening[j] * estimate.covariance()[i][j] * overlap / estimates.size();
                }
            }
        }
        return new Estimate(terms, coefficients, covariance, 0);
    }

    /**
     * The variance of one horizon's estimate. Overlapping horizons agree more than their errors warrant, so what is seen
     * is scaled up for the overlap, and is never taken to be less than the noise of the readings implies.
     */
    private double variance(int term) {
        double seen = overlap < 1 ? Statistics.variance(values(term)) / (1 - overlap) : 0;
        return Math.max(seen, implied(term));
    }

    private double implied(int term) {
        return estimates.stream()
                .mapToDouble(estimate -> estimate.variance(term))
                .average()
                .orElseThrow();
    }

    private double[] values(int term) {
        return estimates.stream()
                .mapToDouble(estimate -> estimate.coefficients()[term])
                .toArray();
    }
}
