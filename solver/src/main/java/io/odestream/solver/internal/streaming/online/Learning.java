package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Budget;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.discovery.Triage;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches the readings so far for equations each time they have grown by a share, until two searches in a row agree.
 *
 * @param keepFrom where the readings to search begin
 * @param terms of the last search, if it gave a model to trust
 * @param forms the same for equations beyond the textbook form, in brief
 * @param agreed the searches in a row that gave such a model; they count from 1 again when an exact one's terms change
 * @param failed the searches in a row that gave none, and had all the data or the work that they could use, or came nowhere near
 * @param strict whether an approximation is not enough, because the plant had exact equations before it changed
 */
record Learning(double keepFrom, double dueAt, int[] terms, String forms, int agreed, int failed, boolean strict)
        implements Stage {

    /** Searches are this far apart as a share of the data, so all of them cost about four times the last. */
    static final double GROWTH = 0.3;

    /** Horizons of data before an exact model is trusted; an approximation needs twice as many, to show its scatter. */
    static final double FEWEST_HORIZONS = 2;

    /** Horizons of data that are searched at the most. */
    static final double MOST_HORIZONS = 8;

    /** A plant that never completes its period, as on a ramp, is trusted when this many searches agree. */
    private static final int PATIENT_AGREEMENT = 5;

    /** A search of less than a horizon is wasted, unless it holds this many readings and the plant may never repeat. */
    private static final int MANY_READINGS = 4096;

    /** The pause between hopeless searches doubles up to this many times. */
    static final int MOST_BACK_OFF = 4;

    static final String PROVISIONAL = "These equations are provisional until more data confirm them.";

    private static final String TOO_EARLY = "Too little of the plant's movement has been seen yet.";

    static Learning from(double time, boolean strict) {
        return new Learning(time, time, new int[0], "", 0, 0, strict);
    }

    @Override
    public Phase phase() {
        return Phase.LEARNING;
    }

    @Override
    public @Nullable Tracking trusted() {
        return null;
    }

    /** A search leaves a jump out as an upset. */
    @Override
    public Learning resumedAt(double time) {
        return this;
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Settings settings = context.plant().settings();
        Dataset data = Dataset.of(context.plant(), held.between(keepFrom, Double.POSITIVE_INFINITY));
        Series busiest = Collections.max(data.run().states(), Comparator.comparingInt(Series::size));
        double span = data.survey().spacing() * busiest.size();
        String obstacle = Advice.whyUninformative(data);
        if (obstacle != null) {
            double from =
                    busiest.size() > 2 * MANY_READINGS ? busiest.times()[busiest.size() - 2 * MANY_READINGS] : keepFrom;
            Model none = busiest.size() < Roster.STILL_READINGS
                    ? Models.empty(settings, Status.LEARNING, TOO_EARLY)
                    : Models.empty(settings, Status.UNINFORMATIVE, obstacle);
            return Move.keepLearning(
                    afresh(from, now + GROWTH * Math.max(span, SignalProfile.timeRead(busiest))), now, 0, none);
        }
        double horizons = span / data.horizon();
        boolean enough = horizons >= 0.75 || busiest.size() >= MANY_READINGS;
        LawLearning laws = new LawLearning(this, context, now);
        boolean due = enough || laws.hasAnsweredOften(data);
        boolean textbook = context.plant().library().isTextbook();
        TextbookFit finding = due && textbook ? search(context, held, data, horizons, now) : null;
        Move beyond = finding != null || (due && !textbook) ? laws.move(held, data, finding) : null;
        if (beyond != null) {
            return beyond;
        } else if (finding == null || !enough) {
            return Move.keepLearning(
                    afresh(Math.max(keepFrom, now - MOST_HORIZONS * data.horizon()), now + GROWTH * span),
                    now,
                    data.horizon(),
                    Models.empty(
                            settings,
                            strict ? Status.POOR_FIT : Status.LEARNING,
                            horizons < FEWEST_HORIZONS ? TOO_EARLY : Advice.NO_OVERLAP));
        }
        return weigh(context, finding, now);
    }

    private Learning afresh(double from, double due) {
        return new Learning(from, due, new int[0], "", 0, 0, strict);
    }

    /** Searches all the data. If their newer half has far better equations, the plant changed, and the older half goes. */
    private @Nullable TextbookFit search(Context context, Run held, Dataset data, double horizons, double now) {
        int[] expected = statedTerms(context);
        TextbookFit whole =
                context.expecting(strict).search(data.run(), data.survey().thinning(), expected);
        if (whole == null || horizons < FEWEST_HORIZONS || whole.cutShort() || (whole.exact() && whole.undisturbed())) {
            return whole;
        }
        TextbookFit half = context.expecting(true)
                .search(
                        held.between((data.run().start() + now) / 2, Double.POSITIVE_INFINITY),
                        data.survey().thinning(),
                        expected);
        boolean changed = half != null
                && half.exact()
                && half.converged()
                && (half.undisturbed() || half.unexplained() < whole.unexplained() / 4);
        return half != null && changed ? half : whole;
    }

    private Move weigh(Context context, TextbookFit finding, double now) {
        double horizon = finding.data().horizon();
        double span = finding.solved().guess().duration();
        boolean trusted = finding.converged() && (finding.exact() || !strict);
        int agreement = !trusted ? 0 : Arrays.equals(finding.terms(), terms) || !finding.exact() ? agreed + 1 : 1;
        double needed = (finding.exact() ? 1 : 2) * FEWEST_HORIZONS * horizon;
        if (agreement >= (span >= needed ? 2 : PATIENT_AGREEMENT) && (finding.exact() || span >= horizon)) {
            return converge(context, finding, now);
        }
        boolean settled = !trusted && (strict || span >= 2 * FEWEST_HORIZONS * horizon);
        Model model = finding.model();
        if (!settled) {
            model = Models.restated(model, Status.LEARNING, PROVISIONAL);
        } else if (finding.converged()) {
            model = Models.restated(model, Status.POOR_FIT, Examining.BEYOND_THE_LIBRARY);
        }

        int failures = !trusted
                        && (finding.cutShort()
                                || (!finding.exact() && !finding.poor().isEmpty() && !strict)
                                || span >= (MOST_HORIZONS - 1) * horizon)
                ? failed + 1
                : 0;
        double due = now + Math.min(GROWTH * span, trusted ? horizon : span) * (1 << Math.min(failures, MOST_BACK_OFF));
        double from = Math.max(finding.data().run().start(), due - MOST_HORIZONS * horizon);
        Move move = Move.keepLearning(
                new Learning(from, due, finding.terms(), "", agreement, failures, strict), now, horizon, model);
        Triage triage =
                settled && !strict ? Triage.of(finding, context.solvers(), context.work(), Budget.STREAM) : null;
        return triage == null ? move : Move.setAside(move, triage.setAside());
    }

    /** Starts tracking. With a baseline that the user has stated, it first says how the plant differs from that. */
    private Move converge(Context context, TextbookFit finding, double now) {
        Model stated = strict ? null : context.stated();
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

    private int[] statedTerms(Context context) {
        Plant plant = context.plant();
        Model stated = context.stated();
        return stated == null || strict || !Library.isTextbook(stated)
                ? new int[0]
                : plant.library().support(plant.library().coefficients(stated));
    }
}
