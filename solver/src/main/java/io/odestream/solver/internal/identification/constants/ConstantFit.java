package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Stepwise;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The constants of a finding's terms at their best.
 *
 * @param values of all the library's constants
 * @param gain in χ²; infinite if terms may now go
 */
record ConstantFit(double[] values, double gain) {
    /** Gauss-Newton steps in the constants, and halvings of one that does not lower the misfit. */
    private static final int MOST_STEPS = 12;

    private static final int MOST_HALVINGS = 4;

    /** A step has arrived if it gains less χ² than this. */
    private static final double ARRIVED = 0.02;

    static ConstantFit of(Inquiry inquiry, Formulation library, TextbookFit finding) {
        CollocatedLaw law = Collocations.bare(inquiry, library, finding);
        Function<CollocatedLaw, @Nullable Evidence> evidenceOf = it -> Collocations.evidence(it, inquiry, finding);
        Evidence evidence = law.nudges().length == 0 ? null : evidenceOf.apply(law);
        if (evidence == null) {
            return new ConstantFit(library.values(), 0);
        }
        double before = evidence.misfit();
        for (int steps = 0, halvings = 0; steps < MOST_STEPS && halvings < MOST_HALVINGS; steps++) {
            Estimate best = evidence.fit(Collocations.constraints(law, finding));
            if (evidence.misfit() - best.chiSquare() < ARRIVED) {
                break;
            }
            double share = Math.scalb(1.0, -halvings);
            CollocatedLaw moved = law.moved(
                    Arrays.stream(best.coefficients()).map(step -> share * step).toArray());
            Evidence there = evidenceOf.apply(moved);
            // The coefficients are linear, so what they could still gain there counts as gained.
            if (there != null && withConstantsHeld(there, law) < withConstantsHeld(evidence, law)) {
                law = moved;
                evidence = there;
                halvings = 0;
            } else {
                halvings++;
            }
        }
        double[] shedding = shedding(evidence, law, finding);
        return new ConstantFit(
                law.moved(shedding).rounded(evidence.information()).terms().values(),
                Arrays.stream(shedding).anyMatch(step -> step != 0)
                        ? Double.POSITIVE_INFINITY
                        : before - withConstantsHeld(evidence, law));
    }

    /**
     * The step to fewer terms, if the constants can do the work of some; otherwise none. With the constants held, a term that
     * makes up for a wrong one seems needed, and then keeps it wrong.
     */
    private static double[] shedding(Evidence evidence, CollocatedLaw law, TextbookFit finding) {
        Plant plant = finding.data().plant();
        int[] terms = finding.terms();
        double[] byTerm = Prices.of(plant.library(), finding.data().samples()).byTerm();
        double[] prices = Arrays.stream(terms)
                .mapToDouble(
                        term -> plant.optional(new int[] {term}).length == 0 ? Double.NEGATIVE_INFINITY : byTerm[term])
                .toArray();
        double[] here = Arrays.copyOf(law.coefficients(), evidence.terms().length);
        Evidence absolute =
                new Evidence(evidence.terms(), here, evidence.information(), evidence.gradient(), evidence.misfit());
        int[] all = IntStream.range(0, terms.length).toArray();
        int[] constants = IntStream.range(terms.length, here.length).toArray();
        // A constant is shared by the equations, so a term that makes up for it has to leave all of them at once.
        Stream<int[]> starts = law.terms().templates().stream()
                .distinct()
                .map(gone -> TermSets.where(
                        all, term -> !law.terms().templates().get(term).equals(gone)));
        int[] kept = Stream.concat(Stream.of(all), starts)
                .map(start -> Stepwise.select(absolute, prices, start))
                .min(Comparator.comparingDouble(
                        set -> absolute.on(TermSets.union(set, constants)).leastChiSquare()
                                + Arrays.stream(set)
                                        .mapToDouble(term -> byTerm[terms[term]])
                                        .sum()))
                .orElseThrow();
        return kept.length == terms.length
                ? new double[here.length]
                : MathArrays.ebeSubtract(
                        absolute.on(TermSets.union(kept, constants)).fit().coefficients(), here);
    }

    private static double withConstantsHeld(Evidence evidence, CollocatedLaw law) {
        return evidence.on(IntStream.range(0, law.coefficients().length).toArray())
                .leastChiSquare();
    }
}
