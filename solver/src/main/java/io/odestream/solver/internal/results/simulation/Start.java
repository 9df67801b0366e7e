package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.internal.results.realisation.Realisation;
import io.odestream.solver.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Where and when a simulation starts, and the scales on which it is then followed. */
public final class Start {
    /** A state has blown up at this multiple of its largest reading, which no error of a usable model comes near. */
    private static final double BEYOND_READINGS = 1e3;

    /** Without readings only a far larger size is a sure sign. */
    private static final double BEYOND_ANY_UNIT = 1e30;

    /** A signal that hardly moves is still given this share of its size as its scale, to stay clear of rounding. */
    private static final double SMALLEST_SCALE = 1e-6;

    private final Model model;
    private final Realisation system;
    private final Variables variables;
    private final List<String> names;
    private final Map<Integer, Opening> openings = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();
    private final double[] scale;
    private final double[] limit;
    private final double[] state;
    private final Scenario scenario;

    public static Start of(Model model, Recording recording, Map<String, Double> given) {
        if (model.equations().isEmpty()) {
            throw new BadInputException("the model has no equations to simulate");
        } else if (recording.times().length == 0) {
            throw new BadInputException("the data have no rows to simulate over");
        }
        return new Start(model, recording, given);
    }

    private Start(Model model, Recording recording, Map<String, Double> given) {
        this.model = model;
        system = Realisation.of(model);
        variables = system.variables();
        names = system.names();
        requireUsable(given, names);
        double[] times = recording.times();
        List<Series> readings = variables.states().stream()
                .map(name -> recording.signals().contains(name)
                        ? Series.of(times, recording.column(name))
                        : new Series(new double[0], new double[0]))
                .toList();
        int[] dynamic = IntStream.range(0, readings.size())
                .filter(s -> system.stateOf(s) >= 0)
                .toArray();
        int firstRow = given.isEmpty()
                ? rowByWhichAllAreRead(
                        times, Arrays.stream(dynamic).mapToObj(readings::get).toList())
                : 0;
        for (int s = 0; s < readings.size(); s++) {
            if (readings.get(s).size() > 0) {
                openings.put(s, Opening.of(readings.get(s), times[firstRow]));
            }
        }
        scale = new double[system.size()];
        limit = Ensemble.filled(system.size(), BEYOND_ANY_UNIT);
        double[] guess = new double[system.size()];
        for (int s : dynamic) {
            Opening opening = openings.get(s);
            if (opening != null) {
                guessFromReadings(s, opening, readings.get(s), times[firstRow], guess);
                limit[system.stateOf(s)] = limit(opening, readings.get(s), times);
            } else if (!given.containsKey(variables.states().get(s))) {
                guessFromModel(s, guess);
            }
        }
        given.forEach((name, value) -> guess[names.indexOf(name)] = value);
        Arrays.setAll(limit, i -> Math.max(limit[i], BEYOND_READINGS * Math.abs(guess[i])));
        Drive drive = Drive.of(model, recording, system.ports(), firstRow);
        Scenario partial = new Scenario(system, new Parameters(model).coefficients(), drive, firstRow, scale, limit);
        double[] atRest = Rest.of(partial, guess);
        if (system.lags().isEmpty()) {
            scenario = Arrays.stream(scale).allMatch(known -> known > 0)
                    ? partial
                    : withEveryScale(partial, atRest, trial(partial, atRest, StepAllowance.FULL));
            state = new StartFit(scenario, times, openings, estimated(given)).improve(atRest);
        } else {
            FreeRun trial = trial(partial, atRest, StepAllowance.ROUGH);
            scenario = withEveryScale(partial, atRest, trial);
            state = openings.isEmpty()
                    ? atRest
                    : new HiddenStartFit(scenario, times, openings, estimated(given), atRest, trial).start();
            notes.add(
                    openings.isEmpty()
                            ? "The hidden states start at rest, as the data have no readings to settle them."
                            : "The hidden states start where the first readings put them, and near rest where those do not tell.");
        }
    }

    private static void requireUsable(Map<String, Double> given, List<String> names) {
        given.forEach((name, value) -> {
            if (!names.contains(name)) {
                throw new BadInputException("the start names \"" + name + "\", which is not among " + names);
            } else if (!Series.isReading(value)) {
                throw new BadInputException("the start of \"" + name + "\" must be a finite number, not " + value);
            }
        });
    }

    private static int rowByWhichAllAreRead(double[] times, List<Series> readings) {
        int row = 0;
        for (Series series : readings) {
            while (series.size() > 0 && times[row] < series.times()[0]) {
                row++;
            }
        }
        return row;
    }

    private void guessFromReadings(int equation, Opening opening, Series readings, double time, double[] guess) {
        Series knots = opening.curve().knots();
        int measured = system.stateOf(equation);
        int rate = system.stateOf(variables.driven(equation));
        if (rate != measured) {
            guess[rate] = opening.curve().slope(time);
            scale[rate] = deviation(
                    Arrays.stream(knots.times()).map(opening.curve()::slope).toArray());
        }
        guess[measured] = opening.curve().value(time);
        scale[measured] =
                knots.size() > 1 ? Math.max(deviation(knots.values()), SMALLEST_SCALE * largest(readings)) : 0;
    }

    /** Readings that end in the first half of the rows may be of a plant at rest, and say nothing of how far it goes. */
    private static double limit(Opening opening, Series readings, double[] times) {
        boolean telling = opening.curve().knots().size() > 1
                && readings.times()[readings.size() - 1] >= times[(times.length - 1) / 2];
        return telling && largest(readings) > 0 ? BEYOND_READINGS * largest(readings) : BEYOND_ANY_UNIT;
    }

    private static double largest(Series readings) {
        return Arrays.stream(readings.values()).map(Math::abs).max().orElseThrow();
    }

    private void guessFromModel(int unread, double[] guess) {
        String name = variables.states().get(unread);
        Double saved = model.state().get(name);
        if (saved == null || !Series.isReading(saved)) {
            throw new BadInputException("the data have no readings of \"" + name
                    + "\" and the model holds no value of it; give its start, or add a column with its first value");
        }
        int driven = system.stateOf(variables.driven(unread));
        guess[driven] = model.state().getOrDefault(names.get(driven), 0.0);
        guess[system.stateOf(unread)] = saved;
        notes.add("The data have no readings of " + name + ", so it starts where the model last saw it.");
    }

    /** A run on which the scales that no readings give are first taken from the start. */
    private static FreeRun trial(Scenario partial, double[] start, StepAllowance allowance) {
        return new FreeRun(partial.withScale(firstScales(partial, start)).rough(), start, allowance);
    }

    private static double[] firstScales(Scenario partial, double[] start) {
        double[] known = partial.scale();
        double[] scale = new double[known.length];
        Arrays.setAll(scale, i -> known[i] > 0 ? known[i] : start[i] != 0 ? Math.abs(start[i]) : 1);
        return scale;
    }

    /** Takes the scales that no readings give from a trial run. */
    private static Scenario withEveryScale(Scenario partial, double[] start, FreeRun trial) {
        double[] scale = firstScales(partial, start);
        for (int i = 0; i < scale.length; i++) {
            double move = movement(trial.values(i), start[i]);
            // A run that grows without end must not set the tolerance of its own beginning.
            scale[i] = partial.scale()[i] == 0 && move > 0
                    ? Math.max(Math.min(move, scale[i]), SMALLEST_SCALE * scale[i])
                    : scale[i];
        }
        return partial.withScale(scale);
    }

    /** The median distance from a value of those that differ from it. */
    static double movement(double[] values, double from) {
        return Statistics.median(Arrays.stream(values)
                .map(value -> Math.abs(value - from))
                .filter(distance -> distance > 0)
                .toArray());
    }

    /** The states that have readings and their rates, unless they are given, and the hidden states. */
    private int[] estimated(Map<String, Double> given) {
        IntStream read = openings.keySet().stream()
                .flatMapToInt(measured -> IntStream.of(measured, variables.driven(measured)))
                .map(system::stateOf)
                .filter(i -> i >= 0 && !given.containsKey(names.get(i)))
                .distinct();
        return IntStream.concat(read, IntStream.range(system.firstHidden(), system.size()))
                .toArray();
    }

    private static double deviation(double[] values) {
        return Math.sqrt(Statistics.variance(values));
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The value of each state of the system at the scenario's first row. */
    public double[] state() {
        return state;
    }

    /** The states and rates that are not hidden. */
    public Map<String, Double> byName() {
        Map<String, Double> byName = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            byName.put(names.get(i), state[i]);
        }
        return byName;
    }

    public List<String> notes() {
        return notes;
    }
}
