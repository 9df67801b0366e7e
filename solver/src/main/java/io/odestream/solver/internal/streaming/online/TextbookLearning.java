package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.FAR_BETTER;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.FEWEST_HORIZONS;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.MOST_HORIZONS;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.PATIENT_AGREEMENT;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.discovery.Triage;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The part of a {@link LearningAttempt} that concerns equations in the textbook form. */
record TextbookLearning(LearningAttempt attempt, Supplier<Means> means) {
    /** Searches all the data. If their newer half has far better equations, the plant changed, and the older half goes. */
    Optional<TextbookFit> search() {
        return search(attempt.data().run(), means.get())
                .map(whole -> attempt.horizons() < FEWEST_HORIZONS
                                || whole.cutShort()
                                || (whole.exact() && whole.undisturbed())
                        ? whole
                        : search(attempt.newerHalf(attempt.data()), means.get().with(Search.Goal.EXACT))
                                .filter(half -> isFarBetter(half, whole))
                                .orElse(whole));
    }

    private Optional<TextbookFit> search(Run run, Means allowed) {
        return Optional.ofNullable(
                attempt.context().search(run, attempt.data().survey().thinning(), statedTerms(), allowed));
    }

    /** In the size of its errors, so by the square in their variance. */
    private static boolean isFarBetter(TextbookFit half, TextbookFit whole) {
        return half.exact()
                && half.converged()
                && (half.undisturbed() || half.unexplained() * Math.pow(FAR_BETTER, 2) < whole.unexplained());
    }

    private int[] statedTerms() {
        Library library = attempt.context().plant().library();
        Model stated = attempt.stated();
        return stated == null || !Library.isTextbook(stated)
                ? new int[0]
                : library.support(library.coefficients(stated));
    }

    Proposal proposal(TextbookFit fit) {
        double horizon = fit.data().horizon();
        double span = fit.solved().guess().duration();
        boolean nowhereNear =
                !fit.exact() && !fit.poor().isEmpty() && !attempt.last().strict();
        return new Proposal(
                fit.model(),
                fit.exact(),
                fit.terms(),
                "",
                fit.cutShort() || nowhereNear || span >= (MOST_HORIZONS - 1) * horizon,
                fit.data(),
                span,
                horizon,
                span >= Proposal.horizonsNeeded(fit.exact()) * horizon
                        ? 2
                        : fit.exact() || span >= horizon ? PATIENT_AGREEMENT : Integer.MAX_VALUE,
                () -> converge(fit),
                () -> Triage.setAside(fit.data(), fit.poor(), means.get()));
    }

    /** Starts tracking. With a baseline that the user has stated, it first says how the plant differs from that. */
    private Move converge(TextbookFit finding) {
        Context context = attempt.context();
        double now = attempt.now();
        Model stated = attempt.stated();
        Monitor monitor = Monitor.of(finding);
        Monitor against = stated == null
                ? null
                : new Monitor(
                        Baseline.stated(stated, finding.solved().library(), monitor.baseline()),
                        monitor.calibration(),
                        List.of());
        Diagnosis diagnosis = against == null ? null : Diagnosis.of(context, against, finding, false);
        return against == null || diagnosis == null
                ? Move.track(Transition.CONVERGE, Tracking.begin(finding, monitor, now), List.of(), now)
                : Move.track(
                        Transition.CONVERGE,
                        diagnosis.tracking(against, now),
                        diagnosis.alerts(context, against, finding.data().run().start(), false, now),
                        now);
    }
}
