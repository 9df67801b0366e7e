package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.TermSets;

/**
 * Minimise, over the nodes and the coefficients ξ of {@code terms},
 *
 * <pre>
 *   Σ (y − x(t))² / sensor² + Σ w² / jump² + arrival(x₀, ξ)
 *   such that  x' = Θ(x, u) ξ  at the collocation points,  w = x(next element's start) − x(element's end)
 * </pre>
 *
 * and ξ keeps to the constraints. An element that is not joined to the one before it has no {@code w} before it.
 *
 * @param guess the elements, with the nodes to start from
 * @param coefficients to start from, one for every candidate of the library
 */
public record HorizonProblem(
        Library library,
        CollocationScheme scheme,
        int[] terms,
        Constraints constraints,
        Noise noise,
        ArrivalCost arrival,
        Trajectory guess,
        double[] coefficients) {

    /** A problem on standard collocation with no past. */
    public static HorizonProblem of(
            Library library,
            int[] terms,
            Constraints constraints,
            Noise noise,
            Trajectory guess,
            double[] coefficients) {
        double[] start = TermSets.only(terms, coefficients);
        return new HorizonProblem(
                library,
                CollocationScheme.STANDARD,
                terms,
                constraints,
                noise,
                ArrivalCost.of(Evidence.none(terms, start)),
                guess,
                start);
    }

    public HorizonProblem startingAt(Trajectory trajectory, double[] start) {
        return new HorizonProblem(library, scheme, terms, constraints, noise, arrival, trajectory, start);
    }

    public HorizonProblem with(Noise other) {
        return new HorizonProblem(library, scheme, terms, constraints, other, arrival, guess, coefficients);
    }

    public HorizonProblem with(ArrivalCost other) {
        return new HorizonProblem(library, scheme, terms, constraints, noise, other, guess, coefficients);
    }

    /** The problem with other terms, and so with no past. */
    public HorizonProblem withTerms(int[] others, double[] start) {
        double[] kept = TermSets.only(others, start);
        return new HorizonProblem(
                library, scheme, others, constraints, noise, ArrivalCost.of(Evidence.none(others, kept)), guess, kept);
    }

    /** Evaluates lane 0 of some dynamics at an element's first collocation point. */
    public void evaluateAt(int element, Dynamics dynamics) {
        for (int v = 0;
                v < library.variables().size() + library.variables().inputs().size();
                v++) {
            dynamics.set(v, 0, valueAt(element, v));
        }
        dynamics.evaluate();
    }

    /** A state, a rate or an input at an element's first collocation point. */
    public double valueAt(int element, int variable) {
        int size = library.variables().size();
        return variable < size
                ? guess.nodes()[element][size + variable]
                : guess.element(element).inputs()[variable - size];
    }

    /** The sum of one variable's squared jumps in the guess, each over its variance. */
    double squaredJumps(int variable) {
        int size = noise.disturbance().length;
        double squares = 0;
        for (int e = 1; e < guess.length(); e++) {
            if (guess.continues(e)) {
                double jump = guess.nodes()[e][variable] - scheme.end(guess.nodes()[e - 1], size, variable);
                squares += jump * jump / guess.element(e - 1).length();
            }
        }
        return squares / (noise.disturbance()[variable] * noise.disturbance()[variable]);
    }

    /** One of so many equal slices. */
    public HorizonProblem part(int part, int parts) {
        return slice(part * guess.length() / parts, (part + 1) * guess.length() / parts);
    }

    /** The problem of some of the elements alone, with no past. */
    public HorizonProblem slice(int from, int to) {
        return startingAt(guess.slice(from, to), coefficients).withTerms(terms, coefficients);
    }
}
