package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Watches the sensors of the states, and keeps their faults out of the data.
 *
 * @param until the readings before this time have been checked
 * @param faults one that reaches {@code until} is still open
 * @param loudness each sensor's noise as a multiple of what it was in learning; never below 1
 * @param unsettled whether a noise level has just jumped, so that the newest readings' weights are in doubt
 */
public record SensorWatch(double until, List<SensorMask> faults, double[] loudness, boolean unsettled) {

    /** Readings to wait for before any is judged, so that the start of a spike or a stuck value can be seen as such. */
    public static final int LAG = 10;

    public static SensorWatch from(double time, int states) {
        double[] loudness = new double[states];
        Arrays.fill(loudness, 1);
        return new SensorWatch(time, List.of(), loudness, false);
    }

    /** The watch of the same sensors after a pause. */
    public SensorWatch resumedAt(double time) {
        return new SensorWatch(time, List.of(), loudness, false);
    }

    /** Checks the readings up to {@code end}. */
    public SensorWatch check(Survey survey, Run held, double end) {
        List<SensorMask> found = new ArrayList<>();
        double[] levels = loudness.clone();
        boolean jumped = false;
        for (int state = 0; state < levels.length; state++) {
            Series series = held.states().get(state);
            SignalProfile profile = survey.profile(state);
            List<SensorMask> stuck = new StuckReadings(state, series, profile).between(until, end, faults);
            SensorNoise noise =
                    SensorNoise.of(series, until, end, profile.noise(), loudness[state], survey.outage(state));
            found.addAll(stuck);
            if (noise.burst()) {
                found.add(new SensorMask(state, Alert.Fault.SPIKES, until, end));
            } else if (stuck.isEmpty()) {
                levels[state] = noise.loudness();
                jumped |= noise.jumped();
            }
        }
        return new SensorWatch(end, faults, levels, jumped && !unsettled).with(held, found);
    }

    /** Given a mismatch, marks each state that stands at one value while the model's prediction leaves it. */
    public SensorWatch blameStillSensors(Survey survey, Run held, HorizonProblem model, double now) {
        return with(
                held,
                IntStream.range(0, loudness.length)
                        .mapToObj(
                                state -> new StuckReadings(state, held.states().get(state), survey.profile(state))
                                        .against(model, noise(survey, state), now))
                        .flatMap(Optional::stream)
                        .toList());
    }

    /** With more faults, each joined to those that it goes on from, and without those that are no longer among the readings. */
    private SensorWatch with(Run held, List<SensorMask> found) {
        if (found.isEmpty() && faults.isEmpty()) {
            return this;
        }
        List<SensorMask> all = new ArrayList<>(faults);
        all.removeIf(mask -> mask.to() < Math.min(held.start(), until));
        for (SensorMask mask : found) {
            double from = all.stream()
                    .filter(known -> known.runsInto(mask))
                    .mapToDouble(SensorMask::from)
                    .reduce(mask.from(), Math::min);
            all.removeIf(known -> known.runsInto(mask));
            all.add(new SensorMask(mask.signal(), mask.fault(), from, mask.to()));
        }
        return new SensorWatch(until, all, loudness, unsettled);
    }

    /** Whether some sensor is known to be stuck at a time. */
    public boolean isStuckAt(double time) {
        return faults.stream().anyMatch(mask -> mask.fault() == Alert.Fault.STUCK && mask.to() > time);
    }

    /** The states' readings from a time on, without the faults. Lone spikes are still in. */
    public Run trusted(Run held, double from) {
        Run run = held.between(from, Double.POSITIVE_INFINITY);
        List<Series> states = new ArrayList<>(run.states());
        for (SensorMask mask : faults) {
            if (mask.to() > from) {
                Series series = states.get(mask.signal());
                states.set(mask.signal(), series.where(i -> !mask.covers(series.times()[i])));
            }
        }
        return run.withStates(states);
    }

    /** The trusted readings without spikes. */
    public Run clean(Survey survey, Run held, double from) {
        Run run = trusted(held, from);
        return run.withStates(IntStream.range(0, loudness.length)
                .mapToObj(state -> new Roughness(run.states().get(state), survey.outage(state))
                        .withoutSpikes(noise(survey, state)))
                .toList());
    }

    /** One sensor's noise as it is now, by the roughness of its readings. */
    public double noise(Survey survey, int state) {
        return loudness[state] * survey.profile(state).noise();
    }

    /** Noise levels from learning, as the sensors are now. */
    public Noise current(Noise learnt) {
        double[] sensor = learnt.sensor().clone();
        Arrays.setAll(sensor, state -> sensor[state] * loudness[state]);
        return learnt.withSensor(sensor);
    }
}
