package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.knowledge.Plant;

/** What speaks for a term before any data are seen. */
record PriorSupport(Plant plant) {
    /** A sine or an exponential and a cubic imitate each other, so the data are left to choose between them. */
    private static final int DEGREE_OF_A_FUNCTION = 3;

    /** Whether the term is required or part of a balance, so that no screen may drop it. */
    boolean isKnown(int term) {
        return TermSets.contains(plant.required(), term)
                || plant.balanced().stream().anyMatch(group -> TermSets.contains(group, term));
    }

    boolean isConstantOrLinear(int term) {
        return complexity(term) <= 1;
    }

    /** The degree of a polynomial, or what stands for it. */
    int complexity(int term) {
        return isPolynomial(plant.library().get(term).formula())
                ? plant.library().get(term).degree()
                : DEGREE_OF_A_FUNCTION;
    }

    int[] ofEquation(int[] terms, int equation) {
        return TermSets.where(terms, term -> plant.library().get(term).equation() == equation);
    }

    /** The terms that are in a model or out of it together with this one, which is among them. */
    int[] companions(int term) {
        return plant.balanced().stream()
                .filter(group -> TermSets.contains(group, term))
                .findFirst()
                .orElse(new int[] {term});
    }

    private static boolean isPolynomial(Expr formula) {
        if (formula instanceof Expr.Power power
                && (power.exponent() < 0 || power.exponent() != Math.rint(power.exponent()))) {
            return false;
        }
        return !(formula instanceof Expr.Call) && formula.parts().stream().allMatch(PriorSupport::isPolynomial);
    }
}
