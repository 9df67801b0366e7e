package io.odestream.solver.internal.estimation.validation;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Predictor;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a model with fixed coefficients expects of some readings. A plant that forgets its state runs freely. Any other, such
 * as an oscillator or a chaotic plant, is predicted one period at a time, each from the readings of the period before.
 */
public final class RollingPrediction {
    /** A plant forgets its state if two runs from different states close in to this share of their squared distance in a period. */
    private static final double FORGETS = 0.4;

    private final HorizonProblem problem;

    private RollingPrediction(HorizonProblem problem) {
        this.problem = problem;
    }

    /** For each measured state, a value at each time of its readings that the problem's elements cover. */
    public static List<Series> of(HorizonProblem problem, double period, List<Series> readings) {
        Trajectory predicted = new RollingPrediction(problem).predict(period);
        return IntStream.range(0, readings.size())
                .mapToObj(state -> sampled(problem.scheme(), predicted, state, readings.get(state)))
                .toList();
    }

    private Trajectory predict(double period) {
        Trajectory mesh = problem.guess();
        Trajectory free = Trajectory.EMPTY;
        Trajectory anchored = Trajectory.EMPTY;
        Trajectory fitted = Trajectory.EMPTY;
        double apartAtStart = 0;
        double apartAtEnd = 0;
        for (int from = 0, to = 1; from < mesh.length(); from = to++) {
            while (mesh.continues(to)
                    && mesh.element(to).start() < mesh.element(from).start() + period) {
                to++;
            }
            Trajectory window = fit(from, to);
            Trajectory fromFit = mesh.continues(from) ? runOn(fitted, window) : run(window);
            Trajectory fromFree = mesh.continues(from) ? runOn(free, window) : fromFit;
            if (fromFree.length() < window.length() || fromFit.length() < window.length()) {
                apartAtEnd = Double.POSITIVE_INFINITY;
                fromFree = window;
            } else if (mesh.continues(to)) {
                apartAtStart += distance(fromFit, fromFree, 0, 0);
                apartAtEnd += distance(fromFit, fromFree, window.length() - 1, 1);
            }
            free = free.plus(fromFree);
            anchored = anchored.plus(fromFit);
            fitted = window;
        }
        return apartAtEnd < FORGETS * apartAtStart ? free : anchored;
    }

    private Trajectory fit(int from, int to) {
        Evidence fixed = Evidence.holding(problem.terms(), problem.coefficients());
        return StructuredSolver.STANDARD
                .solve(problem.slice(from, to).with(ArrivalCost.of(fixed)))
                .trajectory();
    }

    private Trajectory run(Trajectory elements) {
        return new Predictor(problem.startingAt(elements, problem.coefficients()))
                .predict(problem.coefficients(), 0, elements.length());
    }

    /** The run over a window from where another trajectory ends; it is shorter if it blows up. */
    private Trajectory runOn(Trajectory before, Trajectory window) {
        double[][] nodes = window.nodes().clone();
        int size = problem.noise().spread().length;
        double[] first = nodes[0].clone();
        Arrays.setAll(
                first,
                at -> window.nodes()[0][at]
                        - window.nodes()[0][at % size]
                        + before.value(problem.scheme(), before.length() - 1, 1, at % size));
        nodes[0] = first;
        return run(window.withNodes(nodes));
    }

    private double distance(Trajectory one, Trajectory other, int element, double tau) {
        double[] spread = problem.noise().spread();
        return IntStream.range(0, spread.length)
                .mapToDouble(v -> Math.pow(
                        (one.value(problem.scheme(), element, tau, v) - other.value(problem.scheme(), element, tau, v))
                                / spread[v],
                        2))
                .sum();
    }

    private static Series sampled(CollocationScheme scheme, Trajectory trajectory, int state, Series readings) {
        double[] times = readings.times();
        double[] values = new double[times.length];
        Arrays.fill(values, Double.NaN);
        for (int e = 0; e < trajectory.length(); e++) {
            Element element = trajectory.element(e);
            for (int i = readings.firstFrom(element.start()); i < times.length && times[i] <= element.end(); i++) {
                values[i] = trajectory.value(scheme, e, (times[i] - element.start()) / element.length(), state);
            }
        }
        return Series.of(times, values);
    }
}
