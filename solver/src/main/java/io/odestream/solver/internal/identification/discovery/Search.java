package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.preparation.knowledge.Screening;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a plant's equations in the textbook form. It begins with the likeliest terms. Each {@link ErrorHypothesis} then
 * proposes a model, until one leaves nothing but sensor noise, and the {@link Criterion} compares them. Where the
 * readings refute them all, the result is an approximation.
 */
public final class Search {
    private static final List<ErrorHypothesis> HYPOTHESES =
            List.of(new WhiteSensorNoise(), new RareUpsets(), new RandomDisturbances(), new CorrelatedNoise());

    /** Each step may use this share of the work that is left. */
    private static final double SHARE = 0.6;

    private final Dataset data;
    private final Screening screening;
    private final CandidateModel likeliest;

    /** What is wanted when no set of terms fits exactly. */
    public enum Goal {
        /** The best approximation, which costs several times the search before it. */
        BEST,
        /** Only to know that. */
        EXACT
    }

    private Search(Dataset data, Screening screening, CandidateModel likeliest) {
        this.data = data;
        this.screening = screening;
        this.likeliest = likeliest;
    }

    /**
     * The best model of some data, in which at least one state moves; null if nothing in them can be fitted.
     *
     * @param allowed the terms that it may hold, among them the plant's required ones
     */
    public static @Nullable TextbookFit run(Dataset data, IntPredicate allowed, Means means) {
        return begin(data, allowed, means.share(SHARE))
                .map(search -> search.conclude(means))
                .orElse(null);
    }

    /**
     * The first part of {@link #run}, which finds the likeliest terms. Where the budget does not cover all the data it takes
     * the newest, or gives up if it would have to beat an incumbent.
     */
    public static Optional<Search> begin(Dataset data, IntPredicate allowed, Means means) {
        if (means.incumbent().isPresent() && !isAffordable(data, means)) {
            return Optional.empty();
        }
        means.work().countSearch();
        Dataset covered = SearchSize.newest(data, means.budget());
        Trajectory guess = covered.mesh(covered.firstElementLength());
        if (guess.length() < 2) {
            return Optional.empty();
        }
        Tiers tiers = Tiers.of(
                data.plant(), Screening.of(data.plant(), CollocationScheme.STANDARD, guess), guess, means.budget());
        return tiers.likeliest(covered, allowed, means).map(model -> new Search(data, tiers.screening(), model));
    }

    /** A search that must be cut short cannot be expected to beat equations that are trusted. */
    public static boolean isAffordable(Dataset data, Means means) {
        return means.remain() && (means.incumbent().isEmpty() || SearchSize.isWithin(data, means.budget()));
    }

    /** Whether what the likeliest terms leave is white, be it noise or disturbances. */
    public boolean isExact() {
        return likeliest.isExact();
    }

    /** The second part of {@link #run}. */
    public TextbookFit conclude(Means means) {
        CandidateModel chosen = isPromising(means) ? best(means) : likeliest;
        return Assessment.of(chosen, data, screening, means);
    }

    private boolean isPromising(Means means) {
        return likeliest.explainsAll()
                || means.incumbent()
                        .map(it -> data.criterion().isPromising(likeliest.merit(data), it))
                        .orElse(true);
    }

    private CandidateModel best(Means means) {
        Criterion criterion = data.criterion();
        Optional<CandidateModel> best = Optional.empty();
        for (ErrorHypothesis hypothesis : HYPOTHESES) {
            if (best.filter(CandidateModel::explainsAll).isEmpty()) {
                Optional<CandidateModel> rival = hypothesis.propose(likeliest, best, means.share(SHARE));
                best = criterion.best(Stream.concat(best.stream(), rival.stream()), it -> it.merit(data));
            }
        }
        return Misfit.approximation(likeliest, best, means.share(SHARE)).orElse(best.orElse(likeliest));
    }
}
