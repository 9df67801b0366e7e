package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.validation.Modes;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.preparation.signals.SignalProfile;

/**
 * Ranks approximate models by their held-out prediction error and their size.
 *
 * @param starts the estimate close to the readings from which every model's predictions start
 */
record Contest(Dataset data, Trajectory starts, double reach) {

    /** A misfit that repeats is one piece of evidence however often it is met; no record counts for more than this. */
    private static final double MOST_ERRORS = 40;

    /** The errors of a free run change about this many times in a period. */
    private static final double ERRORS_PER_PERIOD = 8;

    /** Errors below this share of a state's deviation are of no practical interest. */
    private static final double GOOD_ENOUGH = 0.005;

    /**
     * One model's result.
     *
     * @param unexplained the largest share of a state's variance, noise aside, that its prediction misses
     * @param cost lower is better; on the scale of a deviance
     */
    record Entry(Likelihood fitted, double unexplained, double cost) {
        Entry orBetter(Entry other) {
            return other.cost < cost ? other : this;
        }
    }

    Prices prices() {
        return Prices.of(data.plant().library(), 1);
    }

    /** How many independent errors each state's record amounts to. */
    double independentErrors() {
        double readings = (double) data.samples() / data.run().states().size();
        double periods = data.survey().spacing() * readings / data.survey().period();
        return Math.min(Math.min(MOST_ERRORS, readings / 4), ERRORS_PER_PERIOD * (1 + periods));
    }

    Entry judge(Likelihood fitted) {
        if (fitted.failed() || Modes.replaysTheRecord(fitted.optimum())) {
            return new Entry(fitted, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double[] errors = Prediction.heldOut(fitted.optimum(), starts, reach).squaredError();
        double cost = prices().of(fitted.terms());
        double worst = 0;
        for (int state = 0; state < errors.length; state++) {
            SignalProfile profile = data.survey().profile(state);
            if (profile.moves()) {
                cost += independentErrors()
                        * Math.log(errors[state] / (profile.spread() * profile.spread()) + GOOD_ENOUGH * GOOD_ENOUGH);
                worst = Math.max(worst, profile.unexplained(errors[state]));
            }
        }
        return new Entry(fitted, worst, cost);
    }
}
