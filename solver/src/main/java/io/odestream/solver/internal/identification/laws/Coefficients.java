package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermTemplate;

/** Moves a coefficient along with the constants inside its term. */
public final class Coefficients {
    private Coefficients() {}

    /**
     * A coefficient after a linearised step. Beside a written constant it moves by a factor, since {@code c exp(−E / T)} is
     * linear in E and the log of c, and far from it in c.
     */
    public static double moved(double coefficient, double step, TermTemplate term) {
        boolean written = term.form().slots().stream().anyMatch(slot -> slot.role() == Form.Meaning.OTHER);
        return written && coefficient != 0 ? coefficient * Math.exp(step / coefficient) : coefficient + step;
    }
}
