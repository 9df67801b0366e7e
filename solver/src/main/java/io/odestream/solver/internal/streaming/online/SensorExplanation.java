package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.OnlineThresholds.LEFT_BY_A_SENSOR;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.reporting.AlertWording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * Finds an error of one sensor that would turn the old equations into the new ones. The data cannot tell such an error
 * from a change of the plant, so an alert names both.
 */
final class SensorExplanation {
    /** Points of the trajectory at which the equations are compared. */
    private static final int POINTS = 64;

    /** The size of an error is found by so many steps of the Gauss-Newton method. */
    private static final int STEPS = 6;

    private final HorizonProblem after;
    private final double[] before;
    private final Variables variables;
    private final Dynamics dynamics;

    private SensorExplanation(HorizonProblem after, double[] before) {
        this.after = after;
        this.before = before;
        variables = after.library().variables();
        dynamics = new Dynamics(
                after.library(),
                new int[0],
                TermSets.union(after.terms(), after.library().support(before)),
                1);
    }

    /** A clause that names such an error, or nothing. */
    static String clause(HorizonProblem after, double[] before) {
        SensorExplanation search = new SensorExplanation(after, before);
        List<String> errors = new ArrayList<>();
        List<String> names = search.variables.names();
        double change = Statistics.rootMeanSquare(search.gaps(0, 0, 0));
        for (int signal = 0; signal < names.size(); signal++) {
            int variable = signal;
            if (signal < search.variables.states().size() || signal >= search.variables.size()) {
                explaining(size -> search.gaps(variable, size, 0), change)
                        .ifPresent(size -> errors.add("an offset of %s in the sensor of %s"
                                .formatted(AlertWording.rough(size), names.get(variable))));
                explaining(size -> search.gaps(variable, 0, size), change)
                        .ifPresent(size -> errors.add("a gain error of %s%% in the sensor of %s"
                                .formatted(AlertWording.rough(100 * size), names.get(variable))));
            }
        }
        return errors.isEmpty()
                ? ""
                : " (" + String.join(" or ", errors) + " explains this as well as a change in the plant)";
    }

    /** The size at which some gaps all but vanish, if there is one. */
    private static OptionalDouble explaining(DoubleFunction<double[]> gaps, double change) {
        double size = 0;
        for (int step = 0; step < STEPS; step++) {
            double[] here = gaps.apply(size);
            double nudge = 1e-6 * (Math.abs(size) + 1e-2);
            double[] slope = gaps.apply(size + nudge);
            Arrays.setAll(slope, i -> (slope[i] - here[i]) / nudge);
            size -= Cholesky.dot(slope, here) / Cholesky.dot(slope, slope);
        }
        return Statistics.rootMeanSquare(gaps.apply(size)) < Math.sqrt(LEFT_BY_A_SENSOR) * change
                ? OptionalDouble.of(size)
                : OptionalDouble.empty();
    }

    /** The new equations less the old ones as seen through a sensor that reads {@code (1 + gain) x + offset}, in spreads. */
    private double[] gaps(int signal, double offset, double gain) {
        int size = variables.size();
        int rate = signal < variables.states().size() ? variables.driven(signal) : signal;
        int points = Math.min(POINTS, after.guess().length());
        double[] gaps = new double[points * size];
        double[] now = new double[size];
        double[] then = new double[size];
        for (int point = 0; point < points; point++) {
            int element = point * after.guess().length() / points;
            after.evaluateAt(element, dynamics);
            dynamics.slope(after.coefficients(), 0, now);
            dynamics.set(rate, 0, after.valueAt(element, rate) / (1 + gain));
            dynamics.set(signal, 0, (after.valueAt(element, signal) - offset) / (1 + gain));
            dynamics.evaluate();
            dynamics.slope(before, 0, then);
            for (int v = 0; v < size; v++) {
                gaps[point * size + v] = (now[v] - then[v] * (v == signal || v == rate ? 1 + gain : 1))
                        / after.noise().spread()[v];
            }
        }
        return gaps;
    }
}
