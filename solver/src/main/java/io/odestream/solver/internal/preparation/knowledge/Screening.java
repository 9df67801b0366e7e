package io.odestream.solver.internal.preparation.knowledge;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.MathFunction;
import io.odestream.solver.internal.algebra.terms.Tape;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.model.Note;
import io.odestream.solver.settings.Range;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The candidates that can be evaluated along some data.
 *
 * @param notes the reason for each term that is left out
 */
public record Screening(int[] usable, List<Note> notes) {

    /** An exponential that spans more than e³⁰ over the data is ruled by one sample, and swamps the other terms' digits. */
    private static final double WIDEST_EXPONENT = 30;

    /** A value within this share of its range from zero is, for all that a noisy guess can tell, zero. */
    private static final double NEAR_ZERO = 5e-3;

    /**
     * Screens a library along a trajectory.
     *
     * @throws BadInputException if a required term cannot be evaluated
     */
    public static Screening of(Plant plant, CollocationScheme scheme, Trajectory trajectory) {
        Library library = plant.library();
        Map<Expr, Range> ranges = ranges(library, scheme, trajectory);
        IntStream.Builder usable = IntStream.builder();
        Set<Note> notes = new LinkedHashSet<>();
        for (int term = 0; term < library.size(); term++) {
            Candidate candidate = library.get(term);
            boolean required = TermSets.contains(plant.required(), term);
            String reason = fault(candidate.formula(), ranges);
            if (reason != null && required) {
                throw new BadInputException(
                        "the required term " + library.reference(term) + " cannot be used: " + reason);
            }
            reason = reason != null || required ? reason : twin(library, candidate, ranges);
            if (reason == null) {
                usable.add(term);
            } else {
                notes.add(new Note(Note.Kind.LEFT_OUT, candidate.spelling() + " is left out: " + reason + "."));
            }
        }
        return new Screening(usable.build().toArray(), List.copyOf(notes));
    }

    private static @Nullable String fault(Expr formula, Map<Expr, Range> ranges) {
        for (Expr part : formula.parts()) {
            String reason = fault(part, ranges);
            if (reason != null) {
                return reason;
            }
        }
        Range inner = formula.parts().isEmpty()
                ? Range.ALL
                : ranges.getOrDefault(formula.parts().get(0), Range.ALL);
        double margin = NEAR_ZERO * (inner.upper() - inner.lower());
        MathFunction function = formula instanceof Expr.Call call ? call.function() : null;
        double exponent = formula instanceof Expr.Power power ? power.exponent() : 1;
        if (exponent < 0 && inner.lower() <= margin && inner.upper() >= -margin) {
            return "it divides by a value that reaches zero in these data";
        } else if ((function == MathFunction.LOG || exponent != Math.rint(exponent)) && inner.lower() <= 0) {
            return "its argument is not above zero throughout these data";
        } else if (function == MathFunction.SQRT && inner.lower() < -4 * margin) {
            return "its argument goes below zero in these data";
        } else if (function == MathFunction.EXP && inner.upper() - Math.max(inner.lower(), -3) > WIDEST_EXPONENT) {
            return "it overflows, as its exponent reaches " + Math.round(inner.upper()) + " in these data";
        }
        Range own = ranges.getOrDefault(formula, Range.ALL);
        return Series.isReading(own.lower()) && Series.isReading(own.upper()) ? null : "it overflows on these data";
    }

    /** Where an argument keeps its sign, its abs is the argument over again and its sign is the constant. */
    private static @Nullable String twin(Library library, Candidate candidate, Map<Expr, Range> ranges) {
        if (!(candidate.formula() instanceof Expr.Call call)
                || (call.function() != MathFunction.ABS && call.function() != MathFunction.SIGN)) {
            return null;
        }
        Expr twin = call.function() == MathFunction.ABS ? call.argument() : Expr.Literal.ONE;
        return IntStream.range(0, library.size())
                .mapToObj(library::get)
                .filter(other -> other.equation() == candidate.equation()
                        && other.formula().equals(twin))
                .filter(other ->
                        !ranges.getOrDefault(call.argument(), Range.ALL).contains(0))
                .map(other ->
                        "its argument never changes sign in these data, so it repeats the term " + other.spelling())
                .findFirst()
                .orElse(null);
    }

    /** The range of every formula and part of one, over the collocation points; unbounded where it is undefined. */
    private static Map<Expr, Range> ranges(Library library, CollocationScheme scheme, Trajectory trajectory) {
        Set<Expr> distinct = new LinkedHashSet<>();
        for (int term = 0; term < library.size(); term++) {
            collect(library.get(term).formula(), distinct);
        }
        List<Expr> formulas = List.copyOf(distinct);
        int size = library.variables().size();
        int inputs = library.variables().inputs().size();
        Tape tape = new Tape(formulas, size + inputs, scheme.points());
        double[] lowest = new double[formulas.size()];
        double[] highest = new double[formulas.size()];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        for (int e = 0; e < trajectory.length(); e++) {
            for (int k = 0; k < scheme.points(); k++) {
                for (int v = 0; v < size + inputs; v++) {
                    tape.set(
                            v,
                            k,
                            v < size
                                    ? trajectory.nodes()[e][(k + 1) * size + v]
                                    : trajectory.element(e).inputs()[k * inputs + v - size]);
                }
            }
            tape.run();
            for (int f = 0; f < lowest.length; f++) {
                for (int k = 0; k < scheme.points(); k++) {
                    lowest[f] = Math.min(lowest[f], tape.get(f, k));
                    highest[f] = Math.max(highest[f], tape.get(f, k));
                }
            }
        }
        Map<Expr, Range> ranges = new HashMap<>();
        for (int f = 0; f < lowest.length; f++) {
            ranges.put(formulas.get(f), lowest[f] <= highest[f] ? new Range(lowest[f], highest[f]) : Range.ALL);
        }
        return ranges;
    }

    private static void collect(Expr formula, Set<Expr> distinct) {
        if (distinct.add(formula)) {
            formula.parts().forEach(part -> collect(part, distinct));
        }
    }
}
