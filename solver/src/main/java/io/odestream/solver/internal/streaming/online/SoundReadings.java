package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Outages;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts out the readings that laws are tested on. */
final class SoundReadings {
    private SoundReadings() {}

    /** Those from a time on, without spikes and without the newest, which cannot yet be told from a spike or a stuck sensor. */
    static Run from(double time, Run held, Survey survey) {
        double slowest = survey.profiles().stream()
                .mapToDouble(SignalProfile::spacing)
                .max()
                .orElseThrow();
        double first = time - 2 * Roughness.REACH * slowest;
        List<InputCurve> inputs =
                held.inputs().stream().map(input -> since(first, input)).toList();
        Run real = survey.select(
                new Run(held.between(first, Double.POSITIVE_INFINITY).states(), inputs));
        return real.withStates(IntStream.range(0, real.states().size())
                .mapToObj(state ->
                        settled(real.states().get(state), survey.profile(state).noise()))
                .toList());
    }

    private static InputCurve since(double time, InputCurve input) {
        Series all = input.readings();
        return new InputCurve(
                all.slice(Math.max(0, all.firstFrom(time) - InputCurve.REACH), all.size()), input.shape());
    }

    private static Series settled(Series all, double noise) {
        int end = all.size();
        while (end > 1 && all.values()[end - 1] == all.values()[end - 2]) {
            end--;
        }
        double until = end > Roughness.REACH ? all.times()[end - Roughness.REACH] : Double.NEGATIVE_INFINITY;
        Series sound = new Roughness(all, Outages.longestGap(all)).withoutSpikes(noise);
        return sound.slice(0, sound.firstFrom(until));
    }
}
