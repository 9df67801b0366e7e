package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.constants.Collocations;
import io.odestream.solver.internal.identification.constants.ConstantSearch;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.SearchSize;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one search in the textbook form that an {@link Investigation} makes, taken no further than it is asked to go. */
final class TextbookSearch {
    /** The share of the budget for a first look at a costly search. */
    private static final double PILOT_SHARE = 0.15;

    private final Inquiry inquiry;
    private boolean tried;
    private @Nullable Search begun;
    private @Nullable TextbookFit fit;
    private @Nullable Explanation found;

    TextbookSearch(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    /** Takes the result of a search that has been made already. */
    void take(TextbookFit result) {
        fit = result;
        found = Explanation.of(Collocations.law(inquiry, result));
    }

    /**
     * Begins the search, and returns its equations if they are known by then. Constants inside terms take a whole search.
     *
     * @param contested whether other kinds of model are waiting for the budget
     */
    Optional<Explanation> ifExact(Means means, boolean contested) {
        if (!inquiry.plant().library().isTextbook()) {
            FittedLaw law = found == null ? ConstantSearch.find(inquiry, Map.of(), means) : null;
            found = law == null ? found : Explanation.of(law);
        } else if (found == null && (!contested || mayBeExact(means.share(PILOT_SHARE)))) {
            begin(means);
        }
        return begun != null && begun.isExact() ? best(means) : Optional.ofNullable(found);
    }

    /** Equations that are exact on a whole record are so on its newest part, which tells far sooner that there are none. */
    private boolean mayBeExact(Means pilot) {
        return SearchSize.isWithin(inquiry.data(), pilot.budget())
                || Search.begin(inquiry.data(), term -> true, pilot)
                        .filter(Search::isExact)
                        .isPresent();
    }

    private void begin(Means means) {
        tried = true;
        begun = Search.begin(inquiry.data(), term -> true, means).orElse(null);
    }

    /** Concludes the search. */
    Optional<Explanation> best(Means means) {
        if (found == null && !tried && inquiry.plant().library().isTextbook()) {
            begin(means.share(Hypotheses.SHARE));
        }
        if (found == null && begun != null) {
            take(begun.conclude(means));
        }
        return Optional.ofNullable(found);
    }

    /** The concluded search of a library with no constants or memory, if there is one. */
    Optional<TextbookFit> fit() {
        return Optional.ofNullable(fit);
    }

    /** The same, if some equations are its own. */
    Optional<TextbookFit> fitBehind(Explanation equations) {
        return fit().filter(it -> equations.equals(found));
    }
}
