package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.internal.results.realisation.Realisation;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A scenario with one more term for each constant p inside a term c·g: the slope {@code (g(p + h) − g(p − h)) / 2h}, whose
 * coefficient in a draw is c·δp. Drawing p itself would not do. The c and p of an Arrhenius term are all but collinear, and
 * their normal distribution holds only where the term is linear in both.
 *
 * @param start with the hidden states that the new terms need
 */
record Tangents(Scenario scenario, double[] start) {
    /**
     * h as a share of the constant's standard error. A dead time takes the whole error, as its slope at a held step is a
     * pulse, which should be as wide as the step's time is uncertain.
     */
    private static final double STEP = 1e-3;

    static Tangents of(Parameters parameters, Scenario own, double[] start) {
        Variables variables = own.system().variables();
        List<Candidate> slopes = new ArrayList<>();
        Map<Expr.Lag, Expr.Lag> originals = new HashMap<>();
        for (Parameters.Inner inner : parameters.constants()) {
            Form form = parameters.form(inner.term());
            double[] around =
                    around(inner.constant(), form.slots().get(inner.slot()).role());
            Candidate term = own.system().term(inner.term());
            Expr slope = Expr.Literal.ZERO;
            for (int side = 0; side < 2 && around[1] > around[0]; side++) {
                double[] values = parameters.values(inner.term());
                values[inner.slot()] = around[side];
                Expr moved = TermParser.parse(form.with(values), variables.names());
                slope = slope.plus(moved.times((2 * side - 1) / (around[1] - around[0])));
                pairLags(moved, term.formula(), originals);
            }
            slopes.add(new Candidate(term.equation(), term.spelling(), slope));
        }
        return extended(own, start, slopes, originals);
    }

    private static double[] around(Term.Constant constant, Form.Meaning role) {
        double step = constant.stdError() * (role == Form.Meaning.DEAD_TIME ? 1 : STEP);
        double least = switch (role) {
            case DEAD_TIME -> 0;
            case TIME_CONSTANT -> constant.value() / 2;
            case OTHER -> Double.NEGATIVE_INFINITY;
        };
        return new double[] {Math.max(constant.value() - step, least), constant.value() + step};
    }

    private static void pairLags(Expr moved, Expr original, Map<Expr.Lag, Expr.Lag> originals) {
        List<Expr.Lag> lags = Realisation.lagsIn(moved);
        List<Expr.Lag> own = Realisation.lagsIn(original);
        for (int i = 0; lags.size() == own.size() && i < lags.size(); i++) {
            originals.put(lags.get(i), own.get(i));
        }
    }

    /** A new hidden state starts as far from rest as the one that it is a variant of, and has that one's scale. */
    private static Tangents extended(
            Scenario own, double[] start, List<Candidate> slopes, Map<Expr.Lag, Expr.Lag> originals) {
        Realisation system = own.system().with(slopes);
        int[] like = IntStream.range(0, system.size())
                .map(i -> {
                    Expr.Lag original =
                            i < own.size() ? null : originals.get(system.lags().get(i - system.firstHidden()));
                    return original == null ? i : system.stateOf(original);
                })
                .toArray();
        Scenario scenario = new Scenario(
                system,
                Arrays.copyOf(own.coefficients(), own.coefficients().length + slopes.size()),
                own.drive().rough(system.ports()),
                own.firstRow(),
                Arrays.stream(like)
                        .mapToDouble(i -> i < own.size() ? own.scale()[i] : 1)
                        .toArray(),
                Arrays.stream(like)
                        .mapToDouble(i -> i < own.size() ? own.limit()[i] : Double.MAX_VALUE)
                        .toArray());
        double[] rest = Rest.of(scenario, Arrays.copyOf(start, system.size()));
        double[] extended = new double[system.size()];
        Arrays.setAll(extended, i -> like[i] < own.size() ? start[like[i]] + (rest[i] - rest[like[i]]) : rest[i]);
        return new Tangents(scenario, extended);
    }
}
