package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.ExcerptAssembly;
import io.odestream.solver.internal.streaming.online.StageView;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a step of the equations had before it, which it may since have let go of.
 *
 * @param before the equations before the step
 * @param shown those that its alerts are to be shown against
 * @param recovered whether those are equations that hold again
 */
record Scene(Variables variables, Run held, Lookback lookback, StageView before, StageView shown, boolean recovered) {
    /** The horizons of readings that are shown before an onset. */
    private static final double LEAD_IN = 1.25;

    Scene showing(StageView other, boolean again) {
        return new Scene(variables, held, lookback, before, other, again);
    }

    /** A signal's readings, or null if it is not among the variables. */
    @Nullable
    Series readings(String signal) {
        int place = names().indexOf(signal);
        return place < 0 ? null : lookback.before(signal, held.signals().get(place));
    }

    private List<String> names() {
        return Stream.concat(variables.states().stream(), variables.inputs().stream())
                .toList();
    }

    /** Those of an alert's signals that are states, against the equations, and then what drives them. */
    List<Excerpt> excerpts(Alert alert) {
        List<String> states = alert.signals().stream()
                .filter(variables.states()::contains)
                .limit(ExcerptAssembly.SIGNALS)
                .toList();
        if (states.isEmpty()) {
            return List.of();
        }
        Run all = lookback.before(variables, held);
        double from = start(all.states().get(variables.states().indexOf(states.get(0))), alert.onset());
        Run run = all.between(from, Double.POSITIVE_INFINITY);
        Map<String, Series> expected = expected(run, recovered ? Double.NEGATIVE_INFINITY : alert.onset());
        List<Excerpt> excerpts = new ArrayList<>();
        for (String state : states) {
            Series readings = run.states().get(variables.states().indexOf(state));
            Series values = expected.get(state);
            excerpts.add(
                    values == null
                            ? ExcerptAssembly.of(state, false, readings)
                            : ExcerptAssembly.of(state, readings, at(readings.times(), values)));
        }
        for (String driver : drivers(states)) {
            Series readings = all.signals().get(names().indexOf(driver));
            excerpts.add(ExcerptAssembly.of(
                    driver,
                    true,
                    readings.slice(Math.max(0, readings.firstFrom(Math.nextUp(from)) - 1), readings.size())));
        }
        return excerpts;
    }

    /** The time from which the readings cover the lead-in to an onset. Only if they cover little is a gap worth crossing. */
    private double start(Series readings, double onset) {
        int first = Math.min(readings.firstFrom(onset), readings.size() - 1);
        for (double read = 0; first > 0 && read < LEAD_IN * shown.horizon(); first--) {
            double step = readings.times()[first] - readings.times()[first - 1];
            if (step > longestGap() && read > LEAD_IN * shown.horizon() / 2) {
                break;
            }
            read += Math.min(step, longestGap());
        }
        return first <= 0 ? Double.NEGATIVE_INFINITY : readings.times()[first];
    }

    /** Readings further apart than this have an outage between them. */
    private double longestGap() {
        return shown.horizon() / 16;
    }

    private Map<String, Series> expected(Run run, double onset) {
        try {
            return shown.expected(run, shown.horizon() / Lookback.READINGS, onset);
        } catch (RuntimeException theEquationsCannotBeRunOnTheseReadings) {
            return Map.of();
        }
    }

    /** A curve at some times; NaN outside it and in its gaps. */
    private double[] at(double[] times, Series curve) {
        InputCurve line = new InputCurve(curve, InputShape.LINEAR);
        return Arrays.stream(times)
                .map(time -> {
                    int next = curve.firstFrom(time);
                    boolean known = next < curve.size()
                            && (curve.times()[next] == time
                                    || (next > 0 && curve.times()[next] - curve.times()[next - 1] <= longestGap()));
                    return known ? line.at(time) : Double.NaN;
                })
                .toArray();
    }

    /** The inputs that the equations have and the other states in those of some states, each kind by its surest term. */
    private List<String> drivers(List<String> states) {
        List<Equation> equations = shown.equations();
        List<Equation> own =
                equations.stream().filter(it -> states.contains(it.state())).toList();
        Comparator<String> bySureness = Comparator.<String>comparingDouble(name -> -sureness(own, name))
                .thenComparingDouble(name -> -sureness(equations, name));
        return Stream.concat(
                        variables.inputs().stream()
                                .filter(name -> equations.isEmpty() || sureness(equations, name) > 0)
                                .sorted(bySureness),
                        variables.states().stream()
                                .filter(name -> !states.contains(name) && sureness(own, name) > 0)
                                .sorted(bySureness))
                .limit(ExcerptAssembly.SIGNALS)
                .toList();
    }

    private static double sureness(List<Equation> equations, String signal) {
        Pattern mention = Pattern.compile("(?<![\\w.])" + Pattern.quote(TermParser.spell(signal)) + "(?![\\w.(])");
        return equations.stream()
                .flatMap(it -> it.terms().stream())
                .filter(term -> mention.matcher(term.term()).find())
                .mapToDouble(term -> Math.abs(term.coefficient()) / Math.max(term.stdError(), Double.MIN_NORMAL))
                .max()
                .orElse(0);
    }
}
