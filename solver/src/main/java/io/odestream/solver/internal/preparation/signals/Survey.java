package io.odestream.solver.internal.preparation.signals;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.terms.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The profiles of a plant's states, and the time scales that follow from them. For those at least one state must move.
 *
 * @param polling for each input, the usual time between its readings; infinite if it is sent only when it changes
 * @param thinning for each state, the interval to which its readings are {@link Series#thinned}; 0 if all are used
 */
public record Survey(List<SignalProfile> profiles, double[] polling, double[] thinning) {

    /** Elements in the shortest period at the least; the search refines the mesh from there as the data ask. */
    private static final double ELEMENTS_PER_PERIOD = 10;

    /** Among so few readings of an input, repeats may come from restarts of its sender. */
    private static final int FEW_READINGS = 8;

    /** An input with over this share of the states' readings comes with them, and has only lost some. */
    private static final double IN_STEP = 0.9;

    /** Profiles the states of some runs. */
    public static Survey of(List<Run> runs) {
        Run run = Run.inSequence(runs);
        int readings = run.states().stream().mapToInt(Series::size).max().orElse(0);
        return new Survey(
                run.states().stream().map(SignalProfile::of).toList(),
                run.inputs().stream()
                        .mapToDouble(input -> polling(input, readings))
                        .toArray(),
                new double[run.states().size()]);
    }

    /** The same, marked as the survey of thinned readings. */
    public Survey thinnedTo(double[] intervals) {
        return new Survey(profiles, polling, intervals);
    }

    /** Of later readings, those of the kind that were surveyed: the real ones of a compressed signal, thinned alike. */
    public Run select(Run later) {
        return later.withStates(IntStream.range(0, profiles.size())
                .mapToObj(state -> profile(state)
                        .compression()
                        .realReadings(later.states().get(state))
                        .thinned(thinning[state]))
                .toList());
    }

    /** The survey of the same plant, had no signal been read more often than once in an interval. */
    public Survey noFinerThan(double interval) {
        return new Survey(
                profiles.stream().map(profile -> profile.noFinerThan(interval)).toList(),
                Arrays.stream(polling).map(usual -> Math.max(usual, interval)).toArray(),
                thinning);
    }

    /** A held input shows that it is polled by sending the same value again, or by coming about as often as the states. */
    private static double polling(InputCurve input, int stateReadings) {
        Series readings = input.readings();
        boolean repeats = readings.size() > FEW_READINGS && Statistics.median(Statistics.steps(readings.values())) == 0;
        boolean polled = input.shape() != InputShape.HOLD || repeats || readings.size() > IN_STEP * stateReadings;
        return polled ? Statistics.median(Statistics.steps(readings.times())) : Double.POSITIVE_INFINITY;
    }

    public SignalProfile profile(int state) {
        return profiles.get(state);
    }

    public boolean moves() {
        return profiles.stream().anyMatch(SignalProfile::moves);
    }

    /** The plant's time scale: the geometric mean of the periods of the states that move. */
    public double period() {
        return Math.exp(moving().mapToDouble(profile -> Math.log(profile.period()))
                .average()
                .orElseThrow());
    }

    /** The usual time between readings of the fastest sensor. */
    public double spacing() {
        return profiles.stream().mapToDouble(SignalProfile::spacing).min().orElseThrow();
    }

    /** A first element length: within the smoother's reach, a fraction of the shortest period, and holding a reading. */
    public double elementLength() {
        double length = moving().mapToDouble(
                        p -> Math.min(p.neighbours() * p.spacing(), p.period() / ELEMENTS_PER_PERIOD))
                .min()
                .orElseThrow();
        return Math.max(length, spacing());
    }

    /** The longest gap that can be bridged in a signal, numbered as in {@link Run#signals()}. */
    public double outage(int signal) {
        double spacing = signal < profiles.size() ? profiles.get(signal).spacing() : polling[signal - profiles.size()];
        return Math.max(period() / 2, Outages.READINGS * spacing);
    }

    /** A sensor's quantity, such as its noise, for each state and rate: a rate's is its state's over the time scale. */
    public double[] perVariable(Variables variables, ToDoubleFunction<SignalProfile> quantity) {
        double[] values = new double[variables.size()];
        for (int state = 0; state < profiles.size(); state++) {
            SignalProfile profile = profiles.get(state);
            values[variables.driven(state)] =
                    quantity.applyAsDouble(profile) * 2 * Math.PI / (profile.moves() ? profile.period() : period());
            values[state] = quantity.applyAsDouble(profile);
        }
        return values;
    }

    private Stream<SignalProfile> moving() {
        return profiles.stream().filter(SignalProfile::moves);
    }
}
