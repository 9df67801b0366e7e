package io.odestream.solver.internal.preparation.mesh;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Reducer;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Smoother;
import io.odestream.solver.internal.preparation.signals.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Makes elements of a run's readings, with a smooth curve through them as the first guess. It serves one thread. */
public final class Mesher {
    private static final CollocationScheme SCHEME = CollocationScheme.STANDARD;
    private static final int POINTS = SCHEME.points();

    /** Three-point quadrature on [0, 1], which is exact for the moments of a held or a linear input. */
    private static final double[] GAUSS_POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

    private static final double[] GAUSS_WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};

    /** Readings beyond the smoother's half width that a stretch takes along, so that uneven times leave it enough. */
    private static final int SPARE_READINGS = 2;

    private final Variables variables;
    private final Survey survey;
    private final Reducer reducer = new Reducer(SCHEME);

    public Mesher(Variables variables, Survey survey) {
        this.variables = variables;
        this.survey = survey;
    }

    /** Elements of about one length over whole runs. */
    public Trajectory mesh(List<Run> runs, double length) {
        Trajectory all = Trajectory.EMPTY;
        for (Run run : runs) {
            all = run.end() > run.start() ? all.plus(mesh(run, run.start(), run.end(), length, false, true)) : all;
        }
        return all;
    }

    /**
     * Elements over a part of a run.
     *
     * @param joined whether there are elements up to {@code start}
     * @param closed whether a reading at {@code end} belongs to these elements rather than to later ones
     */
    public Trajectory mesh(Run run, double start, double end, double length, boolean joined, boolean closed) {
        List<Element> elements = new ArrayList<>();
        List<double[]> nodes = new ArrayList<>();
        for (Stretch stretch : Stretch.within(run, survey, start, end)) {
            List<Smoother> curves = curves(run, stretch);
            double[] ends = curves.isEmpty() ? new double[0] : Boundaries.of(run, stretch, length);
            for (int e = 1; e < ends.length; e++) {
                boolean takesEnd = e == ends.length - 1 && (closed || stretch.end() < end);
                Element element =
                        element(run, ends[e - 1], ends[e], takesEnd, e > 1 || (joined && stretch.start() == start));
                elements.add(element);
                nodes.add(guess(curves, element));
            }
        }
        return new Trajectory(elements, nodes.toArray(double[][]::new));
    }

    /** The same elements and nodes, with the readings of another run. */
    public Trajectory refilled(Trajectory mesh, Run run) {
        return new Trajectory(
                IntStream.range(0, mesh.length())
                        .mapToObj(e -> element(
                                run,
                                mesh.element(e).start(),
                                mesh.continues(e + 1)
                                        ? mesh.element(e + 1).start()
                                        : mesh.element(e).end(),
                                !mesh.continues(e + 1),
                                mesh.element(e).joined()))
                        .toList(),
                mesh.nodes());
    }

    /** A curve for each state, or none if a state has no reading near the stretch. */
    private List<Smoother> curves(Run run, Stretch stretch) {
        List<Smoother> curves = new ArrayList<>();
        for (int state = 0; state < run.states().size(); state++) {
            Series series = run.states().get(state);
            SignalProfile profile = survey.profile(state);
            double margin =
                    Math.min((profile.neighbours() / 2.0 + SPARE_READINGS) * profile.spacing(), survey.outage(state));
            Series near =
                    series.slice(series.firstFrom(stretch.start() - margin), series.firstFrom(stretch.end() + margin));
            if (near.size() == 0) {
                return List.of();
            }
            curves.add(new Smoother(near, profile.neighbours()));
        }
        return curves;
    }

    private double[] guess(List<Smoother> curves, Element element) {
        int size = variables.size();
        double[] nodes = new double[(POINTS + 1) * size];
        for (int state = 0; state < curves.size(); state++) {
            int driven = variables.driven(state);
            for (int k = 0; k <= POINTS; k++) {
                double time = element.start() + SCHEME.node(k) * element.length();
                nodes[k * size + state] = curves.get(state).value(time);
                if (driven != state) {
                    nodes[k * size + driven] = curves.get(state).slope(time);
                }
            }
        }
        return nodes;
    }

    private Element element(Run run, double start, double end, boolean takesEnd, boolean joined) {
        ReducedSamples[] readings = new ReducedSamples[run.states().size()];
        for (int state = 0; state < readings.length; state++) {
            Series series = run.states().get(state);
            int until = series.firstFrom(takesEnd ? Math.nextUp(end) : end);
            readings[state] =
                    reducer.reduce(series.times(), series.values(), series.firstFrom(start), until, start, end - start);
        }
        int count = run.inputs().size();
        double[] inputs = new double[POINTS * count];
        for (int u = 0; u < count; u++) {
            double[] moments = moments(run.inputs().get(u), start, end);
            for (int k = 0; k < POINTS; k++) {
                for (int degree = 0; degree < POINTS; degree++) {
                    inputs[k * count + u] += moments[degree] * CollocationScheme.legendre(degree, SCHEME.node(k + 1));
                }
            }
        }
        return new Element(start, end - start, joined, readings, inputs);
    }

    /**
     * An input's Legendre coefficients over an element. Collocating this projection, not the input at four instants, lets
     * every reading count and keeps the input's integral exact.
     */
    private static double[] moments(InputCurve input, double start, double end) {
        double[] times = input.readings().times();
        double[] moments = new double[POINTS];
        int before = input.readings().firstFrom(Math.nextUp(start)) - 1;
        double level = input.within(before, start);
        for (double from = start; from < end; before++) {
            double to = before + 1 < times.length ? Math.min(times[before + 1], end) : end;
            for (int g = 0; g < GAUSS_POINTS.length; g++) {
                double offset = GAUSS_POINTS[g] * (to - from);
                double part =
                        (input.within(before, from + offset) - level) * GAUSS_WEIGHTS[g] * (to - from) / (end - start);
                for (int degree = 0; degree < POINTS && part != 0; degree++) {
                    moments[degree] += (2 * degree + 1)
                            * part
                            * CollocationScheme.legendre(degree, (from - start + offset) / (end - start));
                }
            }
            from = to;
        }
        moments[0] += level;
        return moments;
    }
}
