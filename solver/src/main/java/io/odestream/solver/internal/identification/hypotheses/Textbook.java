package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.constants.ConstantSearch;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import java.util.Map;
import java.util.Optional;

/** Every state is measured and driven at once, by terms of the library with the orders that are set. */
final class Textbook implements Hypothesis {

    @Override
    public Optional<Explanation> explain(Investigation investigation) {
        Inquiry inquiry = investigation.inquiry;
        return !investigation.isDifferential()
                ? Optional.empty()
                : Optional.ofNullable(ConstantSearch.find(inquiry, Map.of(), investigation.means))
                        .map(Explanation::of);
    }
}
