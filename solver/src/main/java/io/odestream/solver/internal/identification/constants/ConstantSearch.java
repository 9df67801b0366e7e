package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds equations whose terms have constants in them: it chooses terms and moves the constants in turn, until both stay. */
public final class ConstantSearch {
    /** Searches for terms. The second nearly always confirms the first, or sheds what made up for a poor start. */
    private static final int MOST_SEARCHES = 4;

    /** Constants that gain less χ² than this have not moved. */
    private static final double UNMOVED = 4;

    private final Inquiry inquiry;
    private final Means means;
    private final Set<String> barred;
    private Formulation library;

    private ConstantSearch(Inquiry inquiry, Formulation library, Set<String> barred, Means means) {
        this.barred = barred;
        this.inquiry = inquiry;
        this.library = library;
        this.means = means;
    }

    /**
     * The best equations of a plant's library; null if nothing can be fitted.
     *
     * @param deadTimes to start from, for the inputs that are to have one
     */
    public static @Nullable FittedLaw find(Inquiry inquiry, Map<String, Double> deadTimes, Means means) {
        Criterion criterion = inquiry.criterion();
        FittedLaw best = null;
        // The cost has several minima in the constants, so other starts are tried while more than noise is left, or
        // powers may be stand-ins.
        for (Function<String, double[]> start : StartingValues.of(inquiry, /* asStatic= */ false, means.budget())) {
            if (best == null || !best.merit().explainsAll() || best.merit().powers() > 0) {
                FittedLaw found = from(
                        Formulation.of(inquiry.plant().library(), deadTimes, start),
                        inquiry,
                        best == null ? means : means.with(Search.Goal.EXACT).share(1.0 / MOST_SEARCHES));
                best = best == null || (found != null && criterion.prefers(found.merit(), best.merit())) ? found : best;
            }
        }
        return best;
    }

    private static @Nullable FittedLaw from(Formulation library, Inquiry inquiry, Means means) {
        FittedLaw best = new ConstantSearch(inquiry, library, Set.of(), means).run(inquiry.plant());
        // Selection does not price a term's constants, and among several written terms one can always be bent to fit.

        for (String form : best == null ? List.<String>of() : written(best)) {
            best = without(form, Objects.requireNonNull(best), inquiry, library, means);
        }
        return best;
    }

    /** The better of a law and one whose written terms are its others. */
    private static FittedLaw without(String form, FittedLaw law, Inquiry inquiry, Formulation library, Means means) {
        List<String> used = written(law);
        if (used.size() < 2 || !used.contains(form)) {
            return law;
        }
        Set<String> barred = library.writtenForms().stream()
                .filter(other -> other.equals(form) || !used.contains(other))
                .collect(Collectors.toSet());
        FittedLaw fewer = new ConstantSearch(
                        inquiry,
                        library.with(((CollocatedLaw) law.law()).terms().values()),
                        barred,
                        means.share(1.0 / MOST_SEARCHES))
                .run(inquiry.plant());
        return fewer != null && inquiry.criterion().prefers(fewer.merit(), law.merit()) ? fewer : law;
    }

    private static List<String> written(FittedLaw law) {
        return ((CollocatedLaw) law.law()).terms().writtenForms();
    }

    /** The best fit of some terms, under what is known of those that the plant's library has too. */
    static @Nullable FittedLaw refit(Inquiry inquiry, Formulation terms, Means means) {
        Library own = Library.of(terms.variables(), terms.candidates());
        int[] all = IntStream.range(0, own.size()).toArray();
        return new ConstantSearch(inquiry, terms, Set.of(), means)
                .run(new Plant(inquiry.settings(), own, inquiry.plant().constraintsOn(own), all, List.of()));
    }

    private @Nullable FittedLaw run(Plant known) {
        TextbookFit finding = null;
        boolean settled = library.inUse().length == 0;
        for (int searches = 1; searches < MOST_SEARCHES && !settled; searches++) {
            finding = search(known, means.with(Search.Goal.EXACT).share(1.0 / MOST_SEARCHES));
            if (finding == null) {
                return null;
            }
            if (finding.cutShort() && finding.model().status() == Status.POOR_FIT) {
                // More rounds would each end as this one has, far from any fit.
                return Collocations.law(inquiry, library, finding);
            }
            ConstantFit fit = ConstantFit.of(inquiry, library, finding);
            library = library.with(fit.values());
            settled = fit.gain() < UNMOVED;
            if (settled && !isPromising(finding)) {
                return null;
            }
        }
        int[] terms = finding != null && settled && finding.exact() && finding.undisturbed() ? finding.terms() : null;
        finding = terms == null
                ? search(known, means)
                : Search.run(data(known.requiring(terms)), term -> TermSets.contains(terms, term), means);
        return finding == null ? null : Collocations.law(inquiry, library, finding);
    }

    private boolean isPromising(TextbookFit finding) {
        int parameters = finding.terms().length + library.only(finding.terms()).inUse().length;
        return means.incumbent()
                .filter(it -> !inquiry.criterion().isPromising(Collocations.merit(inquiry, finding, parameters), it))
                .isEmpty();
    }

    private @Nullable TextbookFit search(Plant known, Means allowed) {
        return Search.run(
                data(known),
                term -> TermSets.contains(known.required(), term)
                        || !barred.contains(library.templates().get(term).form().name()),
                allowed);
    }

    private Dataset data(Plant known) {
        DerivedInputs derived = DerivedInputs.of(library.variables(), library.candidates());
        Plant plant =
                new Plant(known.settings(), derived.library(), known.constraints(), known.required(), known.balanced());
        return derived.data(
                plant, inquiry, inquiry.data().run().states(), inquiry.data().survey());
    }
}
