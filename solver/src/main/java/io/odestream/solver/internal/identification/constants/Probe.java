package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.algebra.pacing.WorkClock;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.preparation.waveforms.Instants;
import io.odestream.solver.internal.preparation.waveforms.TimeGrid;
import io.odestream.solver.internal.preparation.waveforms.Waveforms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Evaluates formulas along a first guess of the trajectory, two points in each element, with no solve. It serves one thread.
 */
final class Probe {
    /** Elements in a period, at the most: shorter ones would hold more of the guess's noise, and cost more. */
    private static final double PER_PERIOD = 24;

    private static final int MOST_ELEMENTS = 1500;

    /** What a formula costs in each element, with its part in a regression. */
    private static final double PER_ROW = 600;

    /** The points of Gauss's rule. */
    private static final double[] POINTS = {0.5 - Math.sqrt(1.0 / 12), 0.5 + Math.sqrt(1.0 / 12)};

    private final Variables variables;
    private final Trajectory guess;
    private final Waveforms waveforms;
    private final Instants instants;

    Probe(Inquiry inquiry) {
        variables = inquiry.variables();
        Survey survey = inquiry.data().survey();
        Trajectory all = inquiry.data().mesh(Math.max(survey.elementLength(), survey.period() / PER_PERIOD));
        guess = all.slice(Math.max(0, all.length() - MOST_ELEMENTS), all.length());
        double[] times = guess.elements().stream()
                .flatMapToDouble(
                        element -> Arrays.stream(POINTS).map(point -> element.start() + point * element.length()))
                .toArray();
        List<String> names = Inquiry.withTime(variables.names());
        List<InputCurve> signals = IntStream.range(0, names.size())
                .mapToObj(v -> v < variables.size()
                        ? new InputCurve(new Series(times, along(v)), InputShape.LINEAR)
                        : inquiry.signal(names.get(v)))
                .toList();
        List<Stretch> stretches = inquiry.stretches().stream()
                .filter(it -> times.length > 0 && it.end() > times[0])
                .map(it -> new Stretch(Math.max(it.start(), guess.element(0).start()), it.end()))
                .toList();
        TimeGrid grid = TimeGrid.over(stretches, Math.max(inquiry.spacing(), guess.duration() / (4 * MOST_ELEMENTS)));
        waveforms = new Waveforms(grid, signals::get);
        instants = Instants.in(grid, times);
    }

    private double[] along(int variable) {
        double[] values = new double[POINTS.length * guess.length()];
        Arrays.setAll(
                values,
                at -> guess.value(
                        CollocationScheme.STANDARD, at / POINTS.length, POINTS[at % POINTS.length], variable));
        return values;
    }

    int rows() {
        return guess.length();
    }

    double duration() {
        return guess.duration();
    }

    /** The mean of a formula over each element, times the element's length. */
    double[] integrals(Expr formula) {
        Pause.offer();
        WorkClock.advance(PER_ROW * rows());
        double[] values = at(formula);
        double[] integrals = new double[rows()];
        Arrays.setAll(integrals, e -> guess.element(e).length() * (values[2 * e] + values[2 * e + 1]) / 2);
        return integrals;
    }

    double[] at(Expr formula) {
        return waveforms.at(DerivedInputs.clocked(formula, variables.names().size()), instants);
    }

    /** The change of a state or rate over each element. */
    double[] changes(int driven) {
        double[] changes = new double[rows()];
        Arrays.setAll(
                changes,
                e -> guess.value(CollocationScheme.STANDARD, e, 1, driven)
                        - guess.value(CollocationScheme.STANDARD, e, 0, driven));
        return changes;
    }
}
