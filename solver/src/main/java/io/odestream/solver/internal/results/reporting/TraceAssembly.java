package io.odestream.solver.internal.results.reporting;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.model.Trace;
import java.util.ArrayList;
import java.util.List;

/** Thins measurements and trajectories to curves for plotting. */
public final class TraceAssembly {
    /** About one for each pixel of a plot's width. */
    private static final int POINTS = 1200;

    private TraceAssembly() {}

    /** The traces of a run; the estimate and the forecast may be empty. */
    public static List<Trace> of(
            Variables variables, Run run, CollocationScheme scheme, Trajectory estimate, Trajectory forecast) {
        List<Trace> traces = new ArrayList<>();
        for (int state = 0; state < variables.states().size(); state++) {
            traces.add(new Trace(
                    variables.states().get(state),
                    false,
                    thinned(run.states().get(state)),
                    curve(scheme, estimate, state),
                    curve(scheme, forecast, state)));
        }
        for (int u = 0; u < variables.inputs().size(); u++) {
            traces.add(measured(
                    variables.inputs().get(u), true, run.inputs().get(u).readings()));
        }
        return traces;
    }

    /** The trace of a signal that has no estimate. */
    public static Trace measured(String signal, boolean input, Series readings) {
        return new Trace(signal, input, thinned(readings), Trace.Curve.EMPTY, Trace.Curve.EMPTY);
    }

    public static Trace.Curve thinned(Series series) {
        int every = 1 + series.size() / POINTS;
        Series kept = series.where(i -> i % every == 0);
        return new Trace.Curve(kept.times(), kept.values());
    }

    private static Trace.Curve curve(CollocationScheme scheme, Trajectory trajectory, int state) {
        int count = Math.min(POINTS, 4 * trajectory.length());
        Trace.Curve curve = new Trace.Curve(new double[count], new double[count]);
        for (int point = 0; point < count; point++) {
            double place = point * (double) trajectory.length() / (count - 1);
            int e = Math.min((int) place, trajectory.length() - 1);
            curve.times()[point] = trajectory.element(e).start()
                    + (place - e) * trajectory.element(e).length();
            curve.values()[point] = trajectory.value(scheme, e, place - e, state);
        }
        return curve;
    }
}
