package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.OnlineThresholds.REVIEW_HORIZONS;

import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.NewTermTest;
import io.odestream.solver.settings.Limits;
import java.util.Arrays;
import java.util.List;

/**
 * When the terms of a young model are searched again. Disturbances hide a weak term from a few horizons of data, or let a
 * rival pass for it, and the tests for a change never see that. So the readings are kept, and searched as they double.
 *
 * @param from where the readings begin
 * @param at when they are next searched
 */
record Review(double from, double at) {
    static final Review NONE = new Review(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The first review of a finding's terms; none if they are beyond doubt, approximate anyway, or stated by the user. */
    static Review of(TextbookFit finding) {
        Dataset data = finding.data();
        return finding.exact()
                        && !finding.undisturbed()
                        && data.plant().settings().alerting().baseline() == null
                ? after(data.run().start(), data.run().end(), data.horizon(), data.survey())
                : NONE;
    }

    private static Review after(double from, double now, double horizon, Survey survey) {
        double span = 2 * (now - from);
        return span <= Math.min(REVIEW_HORIZONS * horizon, survey.spacing() * Limits.SAMPLES_HELD / 2)
                ? new Review(from, from + span)
                : NONE;
    }

    /** Goes on tracking, with better terms if the review is due and finds any. That is no change of the plant, and no alert. */
    Move conduct(Context context, Tracking tracking, Run held, double now) {
        if (now < at) {
            return Move.track(Transition.FOLLOW, tracking, List.of(), now);
        }
        EstimatorSetup setup = tracking.setup();
        Tracking reviewed = tracking.with(tracking.estimator().with(after(from, now, setup.length(), setup.survey())));
        TextbookFit found = context.expecting(true)
                .search(tracking.sensors().trusted(held, from), setup.survey().thinning(), new int[0]);
        return found != null && isBetter(found, tracking)
                ? Move.track(Transition.ADJUST, Tracking.begin(found, Monitor.of(found), now), List.of(), now)
                : Move.track(Transition.FOLLOW, reviewed, List.of(), now);
    }

    private static boolean isBetter(TextbookFit found, Tracking tracking) {
        return found.exact()
                && found.converged()
                && !Arrays.equals(found.terms(), tracking.setup().terms())
                && !showsAChange(found, tracking);
    }

    /** A term that the baseline's own data rule out is a change of the plant, and is left for the tests to announce. */
    private static boolean showsAChange(TextbookFit found, Tracking tracking) {
        int[] old = tracking.setup().terms();
        Scores scores = found.evidence()
                .scores(TermSets.where(
                        old, term -> TermSets.contains(found.evidence().terms(), term)));
        NewTermTest test = tracking.monitor().newTermTest(found.data().plant());
        return Arrays.stream(TermSets.without(found.terms(), old)).anyMatch(term -> test.isNew(scores, term));
    }
}
