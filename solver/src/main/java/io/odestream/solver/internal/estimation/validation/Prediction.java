package io.odestream.solver.internal.estimation.validation;

import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Predictor;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.model.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How well a model predicts readings many steps ahead.
 *
 * @param squaredError for each measured state, the mean over its readings
 * @param blewUp whether any run of the model did
 */
public record Prediction(double[] squaredError, boolean blewUp) {

    /** Parts of the data that are held out in turn. */
    private static final int FOLDS = 5;

    /** What a reading costs, in spreads, once its prediction has blown up. */
    private static final double LOST = 3;

    /**
     * Predicts each fifth of the data with coefficients fitted to the rest, in runs that start afresh from the estimated
     * state every {@code reach} units of time.
     */
    public static Prediction heldOut(HorizonProblem solved, double reach) {
        return heldOut(solved, solved.guess(), reach);
    }

    /**
     * The same, from the states of another estimate on the same elements. A fit of the long run has chosen its own states
     * to suit the readings that follow, so starting from those would flatter it.
     */
    public static Prediction heldOut(HorizonProblem solved, Trajectory starts, double reach) {
        int length = solved.guess().length();
        int folds = Math.min(FOLDS, length);
        Sweep sweep = new Sweep(solved);
        List<Evidence> parts = new ArrayList<>();
        for (int fold = 1; fold <= folds; fold++) {
            parts.add(sweep.evidenceUntil(fold * length / folds));
        }
        ErrorSums errors = new ErrorSums(solved.startingAt(starts, solved.coefficients()), reach);
        for (int fold = 0; fold < folds; fold++) {
            // A trace of the part stays in, so that what only it determines keeps its value.
            Evidence rest = parts.get(fold).times(Evidence.TRACE);
            for (int other = 0; other < folds; other++) {
                rest = other == fold ? rest : rest.plus(parts.get(other));
            }
            errors.add(rest.best(solved.constraints()), fold * length / folds, (fold + 1) * length / folds);
        }
        return errors.result();
    }

    /** Predicts all the data with the problem's own coefficients; an infinite reach is one free run. */
    public static Prediction of(HorizonProblem solved, double reach) {
        ErrorSums errors = new ErrorSums(solved, reach);
        errors.add(solved.coefficients(), 0, solved.guess().length());
        return errors.result();
    }

    /** The fit of each state, given the standard deviations of its readings and of its noise. */
    public List<Fit> fit(List<String> states, double[] deviation, double[] noise, @Nullable Prediction freeRun) {
        List<Fit> fits = new ArrayList<>();
        for (int state = 0; state < states.size(); state++) {
            double r2 = 1 - squaredError[state] / (deviation[state] * deviation[state]);
            Double free = freeRun == null || freeRun.blewUp ? null : Math.sqrt(freeRun.squaredError[state]);
            fits.add(new Fit(states.get(state), Math.sqrt(squaredError[state]), r2, noise[state], free));
        }
        return fits;
    }

    private static final class ErrorSums {
        private final HorizonProblem solved;
        private final Predictor predictor;
        private final int window;
        private final double[] sums;
        private boolean blewUp;

        ErrorSums(HorizonProblem solved, double reach) {
            this.solved = solved;
            predictor = new Predictor(solved);
            int length = solved.guess().length();
            long windows = Math.max(1, Math.round(solved.guess().duration() / reach));
            window = (int) ((length + windows - 1) / windows);
            sums = new double[solved.noise().sensor().length];
        }

        void add(double[] coefficients, int from, int to) {
            double[] spread = solved.noise().spread();
            for (int first = from - from % window; first < to; first += window) {
                int end = Math.min(first + window, to);
                Trajectory predicted = predictor.predict(coefficients, first, end);
                blewUp |= predicted.length() < end - first;
                for (int e = Math.max(first, from); e < end; e++) {
                    for (int state = 0; state < sums.length; state++) {
                        ReducedSamples readings = solved.guess().element(e).readings()[state];
                        double lost = readings.count() * Math.pow(LOST * spread[state], 2);
                        sums[state] += e - first < predicted.length()
                                ? Math.min(
                                        lost, readings.squaredError(predicted.nodes()[e - first], state, spread.length))
                                : lost;
                    }
                }
            }
        }

        Prediction result() {
            double[] means = new double[sums.length];
            Arrays.setAll(means, state -> sums[state] / Math.max(solved.guess().samples(state), 1));
            return new Prediction(means, blewUp);
        }
    }
}
