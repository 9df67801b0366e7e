package io.odestream.solver.internal.preparation.signals;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.algebra.terms.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The readings of one run of a plant, in the order of its {@link Variables}. */
public record Run(List<Series> states, List<InputCurve> inputs) {

    /** The gap between runs is this many times their whole length, which is over {@link Outages#READINGS} times any gap within them. */
    private static final double APART = 30;

    public static Run of(Recording recording, Variables variables, InputShape shape) {
        return new Run(
                variables.states().stream()
                        .map(name -> Series.of(recording.times(), recording.column(name)))
                        .toList(),
                variables.inputs().stream()
                        .map(name -> new InputCurve(Series.of(recording.times(), recording.column(name)), shape))
                        .toList());
    }

    /** Separate runs as one, each moved in time to follow a gap too long for any model to bridge. The first stays put. */
    public static Run inSequence(List<Run> runs) {
        if (runs.size() == 1) {
            return runs.get(0);
        }
        double gap = APART
                * runs.stream()
                        .mapToDouble(run -> Math.max(run.end() - run.start(), 0))
                        .sum();
        // An input sent long before or after its run must not reach into another. Each run has its third of a gap.
        double margin = gap / 3;
        double end = runs.get(0).end();
        List<Run> moved =
                new ArrayList<>(List.of(runs.get(0).withInputsWithin(Double.NEGATIVE_INFINITY, end + margin)));
        for (Run run : runs.subList(1, runs.size())) {
            double start = run.inputs.stream()
                    .map(InputCurve::readings)
                    .mapToDouble(input -> input.size() == 0 ? Double.POSITIVE_INFINITY : input.times()[0])
                    .reduce(run.start(), Math::max);
            if (start < run.end()) {
                double shift = Double.isFinite(end) ? end + gap - start : 0;
                moved.add(run.between(start, Double.POSITIVE_INFINITY)
                        .withInputsWithin(start - margin, run.end() + margin)
                        .shifted(shift));
                end = run.end() + shift;
            }
        }
        return runs.get(0)
                .withSignals(signal -> runs.get(0)
                        .signals()
                        .get(signal)
                        .replacedBy(moved.stream()
                                .map(run -> run.signals().get(signal))
                                .toList()));
    }

    private Run withInputsWithin(double from, double to) {
        return new Run(
                states, inputs.stream().map(input -> input.confinedTo(from, to)).toList());
    }

    private Run shifted(double shift) {
        return withSignals(signal -> signals().get(signal).shifted(shift));
    }

    /** The run with other readings of each signal, numbered as in {@link #signals()}. */
    private Run withSignals(IntFunction<Series> readings) {
        return new Run(
                IntStream.range(0, states.size()).mapToObj(readings).toList(),
                IntStream.range(0, inputs.size())
                        .mapToObj(u -> new InputCurve(
                                readings.apply(states.size() + u), inputs.get(u).shape()))
                        .toList());
    }

    /** The states' readings from one time up to another, with all the inputs. */
    public Run between(double from, double to) {
        return withStates(states.stream()
                .map(s -> s.slice(s.firstFrom(from), s.firstFrom(to)))
                .toList());
    }

    /** The run with each state {@link Series#thinned} to its own interval. */
    public Run thinned(double[] intervals) {
        return withStates(IntStream.range(0, states.size())
                .mapToObj(state -> states.get(state).thinned(intervals[state]))
                .toList());
    }

    /** The readings of the states, then of the inputs. */
    public List<Series> signals() {
        return Stream.concat(states.stream(), inputs.stream().map(InputCurve::readings))
                .toList();
    }

    public Run withStates(List<Series> others) {
        return new Run(others, inputs);
    }

    /** The time of the first reading of any state; infinite if there is none. */
    public double start() {
        return states.stream()
                .filter(s -> s.size() > 0)
                .mapToDouble(s -> s.times()[0])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The time of the last reading of any state. */
    public double end() {
        return states.stream()
                .filter(s -> s.size() > 0)
                .mapToDouble(s -> s.times()[s.size() - 1])
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
