package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.settings.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * When the terms of a young model are searched again. Disturbances hide a weak term from a few horizons of data, or let a
 * rival pass for it, and the tests for a change never see that. So the readings are kept, and searched as they double.
 *
 * @param from where the readings begin
 * @param at when they are next searched
 */
record Review(double from, double at) {
    static final Review NONE = new Review(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A term that so many horizons do not show has little effect, and a search of more would hold up the stream. */
    private static final double MOST_HORIZONS = 16;

    /** The first review of a finding's terms; none if they are beyond doubt, approximate anyway, or stated by the user. */
    static Review of(TextbookFit finding) {
        Run run = finding.data().run();
        return finding.exact()
                        && !finding.undisturbed()
                        && finding.data().plant().settings().alerting().baseline() == null
                ? after(
                        run.start(),
                        run.end(),
                        finding.data().horizon(),
                        finding.data().survey())
                : NONE;
    }

    private static Review after(double from, double now, double horizon, Survey survey) {
        double span = 2 * (now - from);
        return span <= Math.min(MOST_HORIZONS * horizon, survey.spacing() * Limits.SAMPLES_HELD / 2)
                ? new Review(from, from + span)
                : NONE;
    }

    /** The review after this one, which was held at some time. */
    Review next(Tracker.Setup setup, double now) {
        return after(from, now, setup.length(), setup.survey());
    }

    /**
     * Other terms, if they explain all the readings exactly and the baseline's own data allow them; otherwise null. A term
     * that those data rule out is a change of the plant, and is left for the tests to announce.
     */
    @Nullable
    TextbookFit betterTerms(Context context, Tracking tracking, Run held) {
        Tracker.Setup setup = tracking.tracker().setup();
        TextbookFit found = context.expecting(true)
                .search(tracking.sensors().trusted(held, from), setup.survey().thinning(), new int[0]);
        if (found == null || !found.exact() || !found.converged() || Arrays.equals(found.terms(), setup.terms())) {
            return null;
        }
        Scores scores = found.evidence()
                .scores(TermSets.where(
                        setup.terms(),
                        term -> TermSets.contains(found.evidence().terms(), term)));
        return Arrays.stream(TermSets.without(found.terms(), setup.terms()))
                        .anyMatch(term -> tracking.monitor().isNew(scores, term, /* replacing= */ false))
                ? null
                : found;
    }
}
