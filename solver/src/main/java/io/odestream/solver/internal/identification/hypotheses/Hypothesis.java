package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.model.Model;
import java.util.Optional;

/** One kind of model of a plant. A new kind is one more of these in {@link Hypotheses}. */
interface Hypothesis {

    /** The best equations of this kind for all the states; none if it does not apply, or if nothing can be fitted. */
    Optional<Explanation> explain(Investigation investigation);

    /** Whether this kind is worth trying even after a textbook model that leaves nothing but noise. */
    default boolean maySimplify(Model textbook) {
        return false;
    }
}
