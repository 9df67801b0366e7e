package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.algebra.terms.TermTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * The terms that may drive a response before any dead time or lag, such as {@code 1}, {@code u} and {@code u^2}.
 *
 * @param names of the variables
 * @param delayable the variables that may have a dead time
 * @param start the constants of a {@link Structure} that has no dynamics: zeros, then those of the written terms
 */
public record Features(List<String> names, List<Feature> all, int[] delayable, double[] start) {

    /** One of them, with its formula at the starting constants, and whether it is a power or a product. */
    public record Feature(TermTemplate template, Expr formula, int degree, boolean power) {
        Expr at(double[] constants) {
            return template.places().isEmpty() ? formula : template.formula(constants);
        }
    }

    /** Of some terms, given the first values of each one's constants. */
    public static Features of(
            List<String> names, List<String> terms, int[] delayable, Function<String, double[]> starts) {
        DoubleStream written = terms.stream().flatMapToDouble(term -> Arrays.stream(starts.apply(term)));
        return of(
                names,
                terms,
                delayable,
                DoubleStream.concat(Arrays.stream(new double[Structure.FIRST_DEAD_TIME + names.size()]), written)
                        .toArray());
    }

    static Features of(List<String> names, List<String> terms, int[] delayable, double[] start) {
        int place = Structure.FIRST_DEAD_TIME + names.size();
        List<Feature> all = new ArrayList<>();
        for (String term : terms) {
            TermTemplate template = TermTemplate.of(term, names, place);
            place += template.places().size();
            Expr formula = template.formula(start);
            Candidate candidate = new Candidate(0, term, formula);
            all.add(new Feature(template, formula, candidate.degree(), candidate.isHigherMonomial()));
        }
        return new Features(names, all, delayable, start);
    }

    Feature get(int feature) {
        return all.get(feature);
    }

    /** The variables in a feature that may have a dead time. */
    int[] drivers(int feature) {
        return TermSets.where(delayable, get(feature).formula::uses);
    }

    /** Whether a place among a structure's constants belongs to a written term. */
    boolean isWritten(int place) {
        return place >= Structure.FIRST_DEAD_TIME + names.size();
    }
}
