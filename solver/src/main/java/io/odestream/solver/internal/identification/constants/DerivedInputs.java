package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Leaves;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.preparation.waveforms.TimeGrid;
import io.odestream.solver.internal.preparation.waveforms.Waveforms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes an ordinary plant of terms with memory: each dead time, lag and the time becomes one more input, worked out from the
 * readings. So every horizon solver takes such terms as they are.
 *
 * @param formulas of the added inputs
 */
record DerivedInputs(Library library, List<Expr> formulas) {
    /** Begins the name of an added input. No user's text can hold it. */
    static final String MARK = "\0";

    /** A lag has forgotten its start after so many time constants. */
    private static final double SETTLING = 8;

    static DerivedInputs of(Variables variables, List<Candidate> candidates) {
        Leaves leaves = new Leaves(Leaves::hasMemory, variables.names().size());
        List<Candidate> lowered = candidates.stream()
                .map(it -> it.formula().isInstantaneous()
                        ? it
                        : new Candidate(
                                it.equation(),
                                it.spelling(),
                                leaves.replacedIn(it.formula().withInnermostDelays())))
                .toList();
        List<String> inputs = Stream.concat(
                        variables.inputs().stream(),
                        IntStream.range(0, leaves.found().size()).mapToObj(leaf -> MARK + leaf))
                .toList();
        return new DerivedInputs(
                Library.of(new Variables(variables.states(), variables.orders(), inputs), lowered), leaves.found());
    }

    /** The readings of some states with the added inputs, for a plant of this library. */
    Dataset data(Plant plant, Inquiry inquiry, List<Series> states, Survey survey) {
        Variables variables = library.variables();
        List<String> given = variables.inputs().subList(0, variables.inputs().size() - formulas.size());
        List<String> names = variables.names();
        List<Stretch> stretches = inquiry.stretches();
        Waveforms waveforms = new Waveforms(
                TimeGrid.over(stretches, Math.min(inquiry.spacing(), survey.spacing())),
                variable -> inquiry.signal(variable < 0 ? MARK : names.get(variable)));
        List<InputCurve> inputs = Stream.concat(
                        given.stream().map(inquiry::signal),
                        formulas.stream().map(formula -> curve(formula, inquiry, waveforms)))
                .toList();
        double[] polling = new double[inputs.size()];
        Arrays.setAll(polling, u -> u < given.size() ? survey.polling()[u] : Double.POSITIVE_INFINITY);
        // What reaches a state within a dead time of the start has entered the plant before the record.
        double unseen = formulas.stream()
                .mapToDouble(formula -> memory(formula, 0))
                .max()
                .orElse(0);
        List<Stretch> seen = stretches.stream()
                .map(it -> new Stretch(Math.max(it.start() + unseen, inquiry.from()), it.end()))
                .toList();
        return new Dataset(
                plant,
                new Run(states.stream().map(state -> within(state, seen)).toList(), inputs),
                new Survey(survey.profiles(), polling, survey.thinning()));
    }

    private InputCurve curve(Expr formula, Inquiry inquiry, Waveforms waveforms) {
        if (formula instanceof Expr.Delay delay && delay.of() instanceof Expr.Variable variable) {
            InputCurve signal = inquiry.signal(library.variables().names().get(variable.index()));
            double[] times = Arrays.stream(signal.readings().times())
                    .map(time -> time + delay.time())
                    .toArray();
            return new InputCurve(Series.of(times, signal.readings().values()), signal.shape());
        }
        return formula instanceof Expr.Time
                ? inquiry.clock()
                : new InputCurve(waveforms.of(clocked(formula, -1), List.of()).asSeries(), InputShape.LINEAR);
    }

    /** A formula with a variable for the time. */
    static Expr clocked(Expr formula, int clock) {
        return formula instanceof Expr.Time ? new Expr.Variable(clock) : formula.mapParts(part -> clocked(part, clock));
    }

    private static Series within(Series state, List<Stretch> stretches) {
        BitSet kept = new BitSet();
        for (Stretch stretch : stretches) {
            int end = state.firstFrom(Math.nextUp(stretch.end()));
            kept.set(Math.min(state.firstFrom(stretch.start()), end), end);
        }
        return state.where(kept::get);
    }

    /** How far back the added inputs depend on the readings. */
    double lead() {
        return formulas.stream()
                .mapToDouble(formula -> memory(formula, SETTLING))
                .max()
                .orElse(0);
    }

    private static double memory(Expr formula, double timeConstants) {
        double own = formula instanceof Expr.Delay delay
                ? delay.time()
                : formula instanceof Expr.Lag lag ? timeConstants * lag.timeConstant() : 0;
        return own
                + formula.parts().stream()
                        .mapToDouble(part -> memory(part, timeConstants))
                        .max()
                        .orElse(0);
    }
}
