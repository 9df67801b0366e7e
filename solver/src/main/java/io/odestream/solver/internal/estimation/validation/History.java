package io.odestream.solver.internal.estimation.validation;

import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The evidence of successive horizons on a model's terms, each as if it stood alone, and the thresholder that reads it.
 *
 * <p>The paper drops a term whose coefficient of variation over such estimates is high. Two things differ here. The
 * estimates are weighted by their precision, so a horizon at rest has no say. And scatter that the estimates' own
 * standard errors explain does not count against a term, or noise alone would drop every weak but true one.
 */
public record History(List<Evidence> horizons) {

    /** Horizons that it takes to speak of a deviation. */
    public static final int FEWEST = 3;

    /** The paper's threshold γ on the coefficient of variation. */
    private static final double MAX_VARIATION = 1;

    /** Scatter this many standard deviations above what noise gives is real. */
    private static final double REAL_SCATTER = 3.7;

    /** Standard errors are read as intervals of 95%, which leave this much on either side. */
    private static final double TAIL = 0.025;

    /** The history of a solved problem, cut into so many parts. */
    public static History of(HorizonProblem solved, int parts) {

        List<Evidence> horizons = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            horizons.add(new Sweep(solved.part(part, parts)).evidence());
        }
        return new History(horizons);
    }

    /** The evidence of all the horizons, of which there must be one. */
    public Evidence pooled() {
        return horizons.stream().reduce(Evidence::plus).orElseThrow();
    }

    /** The χ² that is gained when each horizon has coefficients of its own. */
    public double scatter() {
        return pooled().leastChiSquare()
                - horizons.stream()
                        .mapToDouble(horizon -> horizon.leastChiSquare())
                        .sum();
    }

    /** The degrees of freedom of {@link #scatter()}. */
    public int freedom() {
        return (horizons.size() - 1) * horizons.get(0).terms().length;
    }

    /**
     * The standard error of each term's coefficient by how it moves when each horizon is left out in turn (Quenouille's
     * jackknife), which assumes nothing of the noise within a horizon. It is widened by Student's t for so few horizons.
     */
    public double[] jackknife(Constraints constraints) {
        Evidence pooled = pooled();
        int count = horizons.size();
        // A trace of the horizon stays in, so that what only it determines keeps its value.
        List<double[]> fits = horizons.stream()
                .map(horizon -> pooled.plus(horizon, Evidence.TRACE - 1).best(constraints))
                .toList();
        double few = count < 2
                ? 0
                : new TDistribution(count - 1).inverseCumulativeProbability(1 - TAIL) / ChiSquare.deviationsAt(TAIL);
        return Arrays.stream(pooled.terms())
                .mapToDouble(term -> few
                        * Math.sqrt((count - 1)
                                * Statistics.variance(fits.stream()
                                        .mapToDouble(fit -> fit[term])
                                        .toArray())))
                .toArray();
    }

    /** Whether the coefficients differ between horizons by more than noise. */
    public boolean isScattered() {
        return ChiSquare.deviations(scatter(), freedom()) > REAL_SCATTER;
    }

    /** The thresholder's view of each term; empty while there are too few horizons for a deviation. */
    public Map<Integer, Term.Stability> stability(Plant plant) {
        Map<Integer, Term.Stability> stability = new HashMap<>();
        if (horizons.size() < FEWEST) {
            return stability;
        }
        Double given = plant.settings().tuning().maxVariation();
        List<Estimate> estimates = horizons.stream().map(Evidence::fit).toList();
        for (int term : horizons.get(0).terms()) {
            double weights = 0;
            double sum = 0;
            for (Estimate estimate : estimates) {
                weights += 1 / estimate.variance(term);
                sum += estimate.coefficients()[term] / estimate.variance(term);
            }
            double mean = sum / weights;
            double squares = 0;
            for (Estimate estimate : estimates) {
                squares += Math.pow(estimate.coefficients()[term] - mean, 2) / estimate.variance(term);
            }
            double variation = Math.sqrt(squares / weights) / Math.abs(mean);
            boolean steady = variation < (given == null ? MAX_VARIATION : given)
                    || ChiSquare.deviations(squares, estimates.size() - 1) < REAL_SCATTER;
            if (Double.isFinite(variation)) {
                stability.put(
                        term,
                        new Term.Stability(
                                estimates.get(estimates.size() - 1).coefficients()[term], variation, steady));
            }
        }
        return stability;
    }
}
