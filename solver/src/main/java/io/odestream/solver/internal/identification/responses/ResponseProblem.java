package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The search for one state's response.
 *
 * @param dynamic whether it may have dead times and hidden states
 * @param feedback whether its drivers answer to its readings at once, so that none of them can act on it at once
 */
record ResponseProblem(
        Dataset source,
        String state,
        InputShape shape,
        SignalProfile profile,
        Observations data,
        Features features,
        boolean dynamic,
        boolean feedback,
        boolean mayIntegrate) {

    /** Null if the state has too few readings while its drivers are known. */
    static @Nullable ResponseProblem of(Inquiry inquiry, String state, Features features, boolean dynamic) {
        SignalProfile profile = inquiry.profile(state);
        Observations data =
                Observations.of(inquiry, state, features.names(), Observations.step(inquiry, profile.period()));
        boolean feedback = dynamic && profile.moves() && inquiry.data().isUnderFeedback();
        return data.rows() < Advice.FEWEST_READINGS
                ? null
                : new ResponseProblem(
                        inquiry.data(),
                        state,
                        inquiry.settings().inputShape(),
                        profile,
                        data,
                        features,
                        dynamic,
                        feedback,
                        true);
    }

    ResponseProblem withoutIntegrator() {
        return new ResponseProblem(source, state, shape, profile, data, features, dynamic, feedback, false);
    }

    ResponseProblem thinned(int stride) {
        return new ResponseProblem(
                source, state, shape, profile, data.thinned(stride), features, dynamic, feedback, mayIntegrate);
    }

    boolean admits(Structure structure, Route route) {
        boolean atOnce =
                !structure.integrates() && route.lags() == 0 && route.derivative() == 2 * structure.resonances();
        return (mayIntegrate || !structure.integrates())
                && !(feedback
                        && atOnce
                        && Arrays.stream(features.drivers(route.feature()))
                                .anyMatch(driver ->
                                        structure.deadTime(driver) < data.grid().step() / 4));
    }
}
