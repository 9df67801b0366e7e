package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import java.util.Arrays;

/** What the errors of a response are taken to be, which decides how it is fitted and judged. */
enum ErrorModel {
    /**
     * A misfit. The free run is fitted, and judged on held-out parts of the record. The parts count by their logs, so that
     * one episode that no linear model follows does not decide.
     */
    MISFIT {
        @Override
        Load load(GainFit fit, FittedResponse response) {
            return Load.NONE;
        }

        @Override
        double weight(double readings) {
            return Criterion.independentErrors(readings) / readings;
        }

        @Override
        double floor(SignalProfile profile) {
            return Merit.GOOD_ENOUGH * profile.spread();
        }

        @Override
        double squares(GainFit fit, FittedResponse response) {
            Linearisation rows = fit.linearise(response);
            return rows.errors().length
                    * Math.exp(Arrays.stream(rows.heldOut(rows))
                            .map(Math::log)
                            .average()
                            .orElseThrow());
        }
    },

    /** Sensor noise and a {@link Load}. The next reading is predicted, and the likelihood judges. */
    NOISE {
        @Override
        Load load(GainFit fit, FittedResponse response) {
            return LoadFit.of(fit, response);
        }

        @Override
        double weight(double readings) {
            return 1;
        }

        @Override
        double floor(SignalProfile profile) {
            return profile.floor();
        }

        @Override
        double squares(GainFit fit, FittedResponse response) {
            return response.squares();
        }
    };

    abstract Load load(GainFit fit, FittedResponse response);

    /** What one of so many readings counts for. */
    abstract double weight(double readings);

    /** The size below which errors are all alike. */
    abstract double floor(SignalProfile profile);

    /** The sum of squares that a response is judged by. */
    abstract double squares(GainFit fit, FittedResponse response);
}
