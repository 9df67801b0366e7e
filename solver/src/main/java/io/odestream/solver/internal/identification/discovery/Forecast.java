package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_UNEXPLAINED;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.validation.Modes;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well a model predicts held-out data, as far ahead as its plant can be predicted.
 *
 * @param unexplained for each state, the share of its variance that is missed, noise aside. Over short spans it is the
 *     share of what would be missed by taking the state to stay where it is
 * @param isShort whether the spans are short, because the plant is unstable or integrates
 */
record Forecast(Prediction heldOut, Prediction freeRun, double[] unexplained, boolean isShort) {
    /**
     * Predicts one period ahead or, if that is too much to ask of the plant, over short spans.
     *
     * @param mayDrift whether the data support a model that does not settle by itself; any misfit can give such a model
     */
    static Forecast of(Dataset data, HorizonProblem solved, Trajectory starts, boolean mayDrift) {
        List<SignalProfile> profiles = data.survey().profiles();
        double period = Math.min(data.survey().period(), solved.guess().duration());
        Prediction freeRun = Prediction.of(solved.startingAt(starts, solved.coefficients()), Double.POSITIVE_INFINITY);
        Prediction far = Prediction.heldOut(solved, starts, period);
        double[] missed = new double[profiles.size()];
        Arrays.setAll(missed, state -> profiles.get(state).unexplained(far.squaredError()[state]));
        double span = mayDrift ? Modes.shortSpan(solved, period) : Double.POSITIVE_INFINITY;
        if (span == Double.POSITIVE_INFINITY
                || (!freeRun.blewUp() && Arrays.stream(missed).allMatch(share -> share <= MOST_UNEXPLAINED))) {
            return new Forecast(far, freeRun, missed, false);
        }
        Prediction near = Prediction.heldOut(solved, starts, span);
        double[] standing = Prediction.of(solved.startingAt(starts, new double[solved.coefficients().length]), span)
                .squaredError();
        double[] shares = new double[missed.length];
        Arrays.setAll(
                shares,
                state -> Math.min(
                        missed[state],
                        profiles.get(state).unexplained(near.squaredError()[state])
                                / Math.max(profiles.get(state).unexplained(standing[state]), Double.MIN_NORMAL)));
        return new Forecast(near, freeRun, shares, true);
    }

    /** Whether the model blows up when it runs on its own, though its plant would not. */
    boolean blewUp() {
        return freeRun.blewUp() && !isShort;
    }

    /** The state that is predicted worst. */
    int worst() {
        return IntStream.range(0, unexplained.length)
                .boxed()
                .max(Comparator.comparingDouble(state -> unexplained[state]))
                .orElseThrow();
    }
}
