package io.odestream.solver.internal.preparation.mesh;

import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A span of time in which every state is being measured and every input is known. */
public record Stretch(double start, double end) {

    /** The parts of a span that are left between a run's outages. */
    public static List<Stretch> within(Run run, Survey survey, double start, double end) {
        List<Stretch> outages = new ArrayList<>();
        for (int signal = 0; signal < run.signals().size(); signal++) {
            outages.addAll(gaps(run.signals().get(signal), survey.outage(signal), start, end));
        }
        for (InputCurve input : run.inputs()) {
            double[] times = input.readings().times();
            outages.add(new Stretch(start, times.length == 0 ? end : times[0]));
        }
        outages.sort(Comparator.comparingDouble(Stretch::start));
        outages.add(new Stretch(end, end));
        List<Stretch> stretches = new ArrayList<>();
        double from = start;
        for (Stretch outage : outages) {
            if (Math.min(outage.start, end) > from && outage.end >= outage.start) {
                stretches.add(new Stretch(from, Math.min(outage.start, end)));
            }
            from = Math.max(from, outage.end);
        }
        return stretches;
    }

    /** The gaps longer than {@code longest} that reach into a span. */
    public static List<Stretch> gaps(Series series, double longest, double start, double end) {
        List<Stretch> gaps = new ArrayList<>();
        double[] times = series.times();
        int first = series.firstFrom(start);
        double last = first > 0 ? times[first - 1] : start;
        for (int i = first; i <= times.length && last < end; i++) {
            double next = i < times.length ? times[i] : end;
            if (next - last > longest || times.length == 0) {
                gaps.add(new Stretch(last, next));
            }
            last = next;
        }
        return gaps;
    }

    public double length() {
        return end - start;
    }
}
