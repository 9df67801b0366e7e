package io.odestream.solver;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.streaming.preview.Preview;
import io.odestream.solver.model.SignalDescription;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.stream.Collectors;

/** Says what the signals of a recording are and how they would be watched, without waiting for equations. */
public final class SignalAnalysis {
    private SignalAnalysis() {}

    /**
     * Describes each signal, in the order of their names. Memory does not grow with the recording's length.
     *
     * @param settings whose states and inputs keep their roles
     * @param samples in the order of time; they are gone through several times
     * @throws BadInputException if time goes back, there are too many signals, or the settings do not fit them
     */
    public static List<SignalDescription> describe(Settings settings, Iterable<Sample> samples) {
        return new Preview(settings, samples, Solvers::of).describe();
    }

    /**
     * The settings with the roles that the descriptions advise. States are named only if they were or a signal is left
     * out, since the identifier otherwise picks those that suit equations by itself.
     */
    public static Settings advised(Settings settings, List<SignalDescription> signals) {
        return Preview.withRoles(
                settings,
                signals.stream().collect(Collectors.toMap(SignalDescription::signal, SignalDescription::role)));
    }
}
