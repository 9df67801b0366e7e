package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/**
 * A part of a run with no outage, smoothed, with a cubic spline through each state and rate.
 *
 * @param run the raw readings of the part
 * @param times those of the state that is read most often, over the span in which all states are read
 */
record Segment(Run run, double[] times, List<PolynomialSplineFunction> splines) {
    /** A spline needs three readings, and a central difference leaves out the two at the ends. */
    private static final int FEWEST_READINGS = 5;

    /** The parts of a run between its outages. */
    static List<Run> parts(Run run, Survey survey) {
        return Stretch.within(run, survey, run.start(), run.end()).stream()
                .map(stretch -> run.between(stretch.start(), Math.nextUp(stretch.end())))
                .filter(part -> part.states().stream().allMatch(state -> state.size() >= FEWEST_READINGS))
                .filter(part -> sharedTimes(part).length >= FEWEST_READINGS)
                .toList();
    }

    /** Smooths a part with a window for each state. An unmeasured rate is its state's slope, smoothed once more. */
    static Segment of(Run part, Variables variables, int[] windows) {
        PolynomialSplineFunction[] splines = new PolynomialSplineFunction[variables.size()];
        for (int state = 0; state < windows.length; state++) {
            Series smooth = SavitzkyGolay.filter(part.states().get(state), windows[state]);
            splines[state] = spline(smooth);
            if (variables.driven(state) != state) {
                Series rate = new Series(smooth.times(), FiniteDifferences.slopes(smooth.times(), smooth.values()));
                splines[variables.driven(state)] = spline(SavitzkyGolay.filter(rate, windows[state]));
            }
        }
        return new Segment(part, sharedTimes(part), List.of(splines));
    }

    private static PolynomialSplineFunction spline(Series series) {
        return new SplineInterpolator().interpolate(series.times(), series.values());
    }

    private static double[] sharedTimes(Run part) {
        double from =
                part.states().stream().mapToDouble(s -> s.times()[0]).max().orElseThrow();
        double to = part.states().stream()
                .mapToDouble(s -> s.times()[s.size() - 1])
                .min()
                .orElseThrow();
        Series densest = part.states().stream()
                .max(Comparator.comparingInt(Series::size))
                .orElseThrow();
        return Arrays.stream(densest.times()).filter(t -> t >= from && t <= to).toArray();
    }

    double start() {
        return times[0];
    }

    double end() {
        return times[times.length - 1];
    }

    Stretch span() {
        return new Stretch(start(), end());
    }

    double length() {
        return end() - start();
    }

    /** A state, rate or input, numbered as in {@link Variables}. */
    double value(int variable, double time) {
        return variable < splines.size()
                ? splines.get(variable).value(Math.max(start(), Math.min(end(), time)))
                : run.inputs().get(variable - splines.size()).at(time);
    }

    /** Each state, rate and input at the segment's times. */
    double[][] table() {
        double[][] table = new double[splines.size() + run.inputs().size()][];
        Arrays.setAll(
                table,
                variable ->
                        Arrays.stream(times).map(time -> value(variable, time)).toArray());
        return table;
    }
}
