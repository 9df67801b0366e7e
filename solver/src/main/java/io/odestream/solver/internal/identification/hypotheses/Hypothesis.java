package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Explanation;
import java.util.Optional;

/** One kind of model of a plant. A new kind is one more of these in {@link Hypotheses}. */
interface Hypothesis {
    /**
     * The best equations of this kind for all the states; none if it does not apply, or if nothing can be fitted.
     *
     * @param best of the kinds before it
     */
    Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means);

    /** Whether this kind is worth trying even after equations that leave nothing but noise. */
    default boolean maySimplify(Explanation complete) {
        return false;
    }
}
