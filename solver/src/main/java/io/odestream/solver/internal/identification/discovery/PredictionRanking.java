package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.GOOD_ENOUGH;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.ERRORS_PER_PERIOD;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.MOST_LONG_RUN_ERRORS;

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
record PredictionRanking(Dataset data, Trajectory starts, double reach) {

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
        return Math.min(Math.min(MOST_LONG_RUN_ERRORS, readings / 4), ERRORS_PER_PERIOD * (1 + periods));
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
