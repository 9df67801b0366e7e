package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.Predictor;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Watches the sensors of the states, and keeps their faults out of the data.
 *
 * @param until the readings before this time have been checked
 * @param faults spans of readings that are not to be used; one that reaches {@code until} is still open
 * @param loudness each sensor's noise as a multiple of what it was in learning; never below 1
 * @param unsettled whether a noise level has just jumped, so that the newest readings' weights are in doubt
 */
public record SensorWatch(double until, List<Span> faults, double[] loudness, boolean unsettled) {

    /** Readings to wait for before any is judged, so that the start of a spike or a stuck value can be seen as such. */
    public static final int LAG = 10;

    /** Fewer equal readings than this are never called stuck. */
    private static final int REPEATS = 4;

    /** A burst is at least this many spikes, and this share of the readings. */
    private static final int BURST = 8;

    private static final double BURST_SHARE = 0.04;

    /** Readings from which a noise level is estimated, at the least. */
    private static final int NOISE_READINGS = 80;

    /** A noise level follows its estimates this fast, which is slow beside a horizon, whose older readings it also weighs. */
    private static final double SETTLING = 0.08;

    /** A fault of one state's sensor. */
    public record Span(int signal, Alert.Fault fault, double from, double to) {}

    public static SensorWatch from(double time, int states) {
        double[] loudness = new double[states];
        Arrays.fill(loudness, 1);
        return new SensorWatch(time, List.of(), loudness, false);
    }

    /** Checks the readings up to {@code end}. */
    public SensorWatch check(Survey survey, Run held, double end) {
        List<Span> found = new ArrayList<>();
        double[] levels = loudness.clone();
        boolean jumped = false;
        for (int state = 0; state < levels.length; state++) {
            Series series = held.states().get(state);
            SignalProfile profile = survey.profile(state);
            int last = series.firstFrom(end);
            int first = Math.max(0, Math.min(series.firstFrom(until), last - NOISE_READINGS));
            int before = found.size();
            findStuck(series, state, profile, end, found);
            Series recent = series.slice(first, last);
            // A lone outage touches too few of these readings to matter, and stored streams carry on as they would
            // have.
            double longestGap =
                    recent.pieces(survey.outage(state)).size() > 2 ? survey.outage(state) : Double.POSITIVE_INFINITY;
            Roughness roughness = new Roughness(recent, longestGap);
            Series sound = roughness.withoutSpikes(roughness.quietNoise(levels[state] * profile.noise()));
            if (recent.size() - sound.size() >= Math.max(BURST, BURST_SHARE * recent.size())) {
                found.add(new Span(state, Alert.Fault.SPIKES, until, end));
            } else if (found.size() == before && sound.size() >= NOISE_READINGS / 2) {
                double ratio =
                        (sound.size() == recent.size() ? roughness : new Roughness(sound, longestGap)).rootMeanSquare()
                                / profile.noise();
                boolean jump = ratio > levels[state] * (1 + 5 / Math.sqrt(sound.size()));
                levels[state] = jump ? ratio : Math.max(1, levels[state] + SETTLING * (ratio - levels[state]));
                jumped |= jump;
            }
        }
        return new SensorWatch(end, faults, levels, jumped && !unsettled).with(held, found);
    }

    private void findStuck(Series series, int state, SignalProfile profile, double end, List<Span> found) {
        double[] values = series.values();
        int from = Math.min(series.firstFrom(until), values.length - 1);
        while (from > 0 && values[from - 1] == values[from]) {
            from--;
        }
        for (int to = from + 1; from >= 0 && from < values.length && series.times()[from] < end; from = to++) {
            while (to < values.length && values[to] == values[from]) {
                to++;
            }
            if (to - from >= REPEATS) {
                Span span =
                        new Span(state, Alert.Fault.STUCK, series.times()[from], Math.nextUp(series.times()[to - 1]));
                if (to - from >= profile.stuckRun() || faults.stream().anyMatch(known -> continues(known, span))) {
                    found.add(span);
                }
            }
        }
    }

    /**
     * A coarse sensor may rightly stand still, so it is stuck only if the model says that it should have moved. Given a
     * mismatch, this marks each state that stands at one value while the model's prediction leaves it.
     */
    public SensorWatch blameStillSensors(Survey survey, Run held, HorizonProblem problem, double now) {
        List<Span> found = new ArrayList<>();
        for (int state = 0; state < loudness.length; state++) {
            Series series = held.states().get(state);
            int from = series.size() - 1;
            while (from > 0 && series.values()[from - 1] == series.values()[from]) {
                from--;
            }
            if (series.size() - from >= LAG + REPEATS * survey.profile(state).usualRun()
                    && predictedMove(problem, series.times()[from], state)
                            > Roughness.SPIKE
                                    * loudness[state]
                                    * survey.profile(state).noise()) {
                found.add(new Span(state, Alert.Fault.STUCK, series.times()[from], Math.nextUp(now)));
            }
        }
        return with(held, found);
    }

    private static double predictedMove(HorizonProblem problem, double since, int state) {
        int first = problem.guess().firstFrom(since);
        double[][] nodes = new Predictor(problem)
                .predict(
                        problem.coefficients(),
                        Math.max(first - 1, 0),
                        problem.guess().length())
                .nodes();
        return Arrays.stream(nodes)
                .skip(1)
                .mapToDouble(later -> Math.abs(later[state] - nodes[1][state]))
                .max()
                .orElse(0);
    }

    private SensorWatch with(Run held, List<Span> found) {
        if (found.isEmpty() && faults.isEmpty()) {
            return this;
        }
        List<Span> all = new ArrayList<>(faults.stream()
                .filter(span -> span.to >= Math.min(held.start(), until))
                .toList());
        for (Span span : found) {
            double from = all.stream()
                    .filter(known -> continues(known, span))
                    .mapToDouble(Span::from)
                    .reduce(span.from, Math::min);
            all.removeIf(known -> continues(known, span));
            all.add(new Span(span.signal, span.fault, from, span.to));
        }
        return new SensorWatch(until, all, loudness, unsettled);
    }

    private static boolean continues(Span known, Span span) {
        return known.signal == span.signal && known.fault == span.fault && span.from <= known.to;
    }

    /** Whether some sensor is known to be stuck at a time. */
    public boolean isStuckAt(double time) {
        return faults.stream().anyMatch(span -> span.fault == Alert.Fault.STUCK && span.to > time);
    }

    /** The states' readings from a time on, without the faults. Lone spikes are still in. */
    public Run trusted(Run held, double from) {
        Run run = held.between(from, Double.POSITIVE_INFINITY);
        List<Series> states = new ArrayList<>(run.states());
        for (Span span : faults) {
            if (span.to > from) {
                Series series = states.get(span.signal);
                states.set(
                        span.signal, series.where(i -> series.times()[i] < span.from || series.times()[i] >= span.to));
            }
        }
        return run.withStates(states);
    }

    /** The trusted readings without spikes. */
    public Run clean(Survey survey, Run held, double from) {
        Run run = trusted(held, from);
        return run.withStates(IntStream.range(0, loudness.length)
                .mapToObj(state -> new Roughness(run.states().get(state), survey.outage(state))
                        .withoutSpikes(loudness[state] * survey.profile(state).noise()))
                .toList());
    }

    /** Noise levels from learning, as the sensors are now. */
    public Noise current(Noise learnt) {
        double[] sensor = learnt.sensor().clone();
        Arrays.setAll(sensor, state -> sensor[state] * loudness[state]);
        return learnt.withSensor(sensor);
    }
}
