package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import java.util.Arrays;

/**
 * What one stretch of data says of a model when it stands alone, with a free first state and no arrival cost.
 *
 * @param evidence on the model's terms
 * @param scores of the other candidates; all zero where they were not worked out
 * @param energy for each state, the sum of its squared whitened innovations
 * @param count the innovations of each state
 */
public record HorizonStatistics(Evidence evidence, Scores scores, double[] energy, int count) {

    /** Reads a solved problem; {@code columns} are its terms and the candidates to score. */
    public static HorizonStatistics of(HorizonProblem solved, int[] columns) {
        Sweep sweep = new Sweep(solved.withTerms(solved.terms(), solved.coefficients()), columns);
        Evidence evidence = sweep.evidence();
        double[] energy = new double[solved.noise().sensor().length];
        for (int state = 0; state < energy.length; state++) {
            for (double innovation : sweep.innovations(state)) {
                energy[state] += innovation * innovation;
            }
        }
        Scores scores = columns.length > solved.terms().length
                ? evidence.scores(solved.terms())
                : Scores.none(solved.library().size());
        return new HorizonStatistics(
                evidence.on(solved.terms()), scores, energy, solved.guess().length());
    }

    /** The statistics of both stretches; the scores let the model's coefficients differ between them. */
    public HorizonStatistics plus(HorizonStatistics other) {
        double[] sum = energy.clone();
        Arrays.setAll(sum, state -> energy[state] + other.energy[state]);
        return new HorizonStatistics(
                evidence.plus(other.evidence), scores.plus(other.scores), sum, count + other.count);
    }

    /** The state with the most unexplained movement. */
    public int worstState() {
        int worst = 0;
        for (int state = 1; state < energy.length; state++) {
            worst = energy[state] > energy[worst] ? state : worst;
        }
        return worst;
    }

    /** That state's mean squared innovation, which is about 1 when the model holds. */
    public double power() {
        return energy[worstState()] / Math.max(count, 1);
    }
}
