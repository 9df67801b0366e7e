package io.odestream.app.internal.page;

import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.model.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Events and traces of a pond, written down for tests of what shows them. Its prey may have any name. */
public record Ponds(String prey) {
    public static final Ponds PLAIN = new Ponds("prey");

    public List<Equation> equations(boolean crowded) {
        List<Term> growth = new ArrayList<>(List.of(term(prey, 1.0004), term(prey + "*fox", -0.01)));
        if (crowded) {
            growth.add(term(prey + "^2", -0.0005));
        }
        return List.of(
                new Equation(prey, 1, growth),
                new Equation("fox", 1, List.of(term("fox", -1), term(prey + "*fox", 0.02))));
    }

    public ModelUpdate update(double time, Phase phase, boolean crowded) {
        List<Fit> fit = List.of(new Fit(prey, 3.1, 0.994, 3, null), new Fit("fox", 3.2, 0.998, 3, null));
        Model model = new Model(
                Status.CONVERGED, equations(crowded), List.of(), InputShape.HOLD, List.of(), Map.of(), fit, List.of());
        return new ModelUpdate(time, phase, 14, model);
    }

    /** The alert that the prey's square has come, or has gone. */
    public Alert change(double time, int incident, boolean crowded) {
        List<TermRef> square = List.of(new TermRef(prey, prey + "^2"));
        return new Alert(
                time,
                Alert.Kind.STRUCTURE_CHANGED,
                incident,
                time - 30,
                "The equation of " + prey + " has changed.",
                12,
                crowded ? square : List.of(),
                crowded ? List.of() : square,
                List.of(),
                equations(!crowded),
                equations(crowded),
                null,
                null);
    }

    /** An open incident in which the prey, fed by hand, falls 12 below what is expected from the time 100 on. */
    public CaseFile crowding(int number) {
        Alert alert = change(130, number, true);
        DoubleUnaryOperator expected = t -> 50 + 30 * Math.cos(t / 3);
        DoubleUnaryOperator measured = t -> expected.applyAsDouble(t) - (t < 100 ? 0 : 12) + 2 * Math.sin(1000 * t * t);
        return new CaseFile(
                new IncidentRecord(
                        number,
                        IncidentRecord.State.OPEN,
                        alert.kind(),
                        alert.message(),
                        alert.signals(),
                        12,
                        100,
                        110,
                        130),
                List.of(alert),
                List.of(
                        new Excerpt(prey, false, curve(70, 130, measured), curve(70, 130, expected)),
                        new Excerpt("feed", true, curve(70, 130, t -> Math.floor(t / 20) % 2), Trace.Curve.EMPTY)));
    }

    /** A pond whose prey is fed, after a fitted dead time. */
    public ModelUpdate fed(double time, double deadTime) {
        Term feed = new Term(
                "delay(feed, " + deadTime + ")",
                0.016,
                0.0002,
                null,
                "delay(feed, ?)",
                List.of(new Term.Constant(deadTime, 0.05)));
        Equation growth = new Equation(prey, 1, List.of(term(prey, -0.02), feed));
        return new ModelUpdate(time, Phase.TRACKING, 14, Model.of(List.of(growth), List.of("feed"), InputShape.HOLD));
    }

    public List<Trace> traces() {
        return List.of(trace(prey, t -> 50 + 30 * Math.cos(t)), trace("fox", t -> 100 + 45 * Math.sin(t)));
    }

    private static Term term(String spelling, double coefficient) {
        return new Term(
                spelling, coefficient, Math.abs(coefficient) / 500, new Term.Stability(coefficient, 0.004, true));
    }

    private static Trace trace(String signal, DoubleUnaryOperator truth) {
        DoubleUnaryOperator noisy = t -> truth.applyAsDouble(t) + 4 * Math.sin(1000 * t * t);
        return new Trace(signal, false, curve(0, 14, noisy), curve(0, 14, truth), curve(14, 19, truth));
    }

    private static Trace.Curve curve(double from, double to, DoubleUnaryOperator value) {
        double[] times = IntStream.rangeClosed(0, 200)
                .mapToDouble(i -> from + i * (to - from) / 200)
                .toArray();
        return new Trace.Curve(times, Arrays.stream(times).map(value).toArray());
    }
}
