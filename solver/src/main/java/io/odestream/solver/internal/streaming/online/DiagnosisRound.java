package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.MUCH_WORSE;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.CLEAR_HORIZONS;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.INCIDENT_HORIZONS;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.NEGLIGIBLE_SHARE;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.UNEXPLAINED_ROUNDS;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.online.MismatchStage.Conclusion;
import io.odestream.solver.model.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One round of {@link Examining}: it searches the data since the onset, compares the result with the baseline, and rules. */
record DiagnosisRound(Context context, Examining stage, Run held, double now) {

    /**
     * How a round ends.
     *
     * @param diagnosis whose model is to be tracked from here on, if any
     */
    record Ruling(Conclusion conclusion, Optional<Diagnosis> diagnosis, RoundSchedule rounds) {}

    DiagnosisRound {
        context = context.expecting(stage.before().monitor().baseline().exact());
    }

    Ruling hold() {
        Ruling ruling = search().map(this::compare).orElseGet(this::withoutMovement);
        return ruling.conclusion == Conclusion.OPEN && stage.isTimeUp(now)
                ? new Ruling(
                        holdsNow() ? Conclusion.UNCHANGED : Conclusion.UNINFORMATIVE, Optional.empty(), ruling.rounds)
                : ruling;
    }

    /** The best model that holds the baseline's terms; none if the data support no model. */
    private Optional<TextbookFit> search() {
        Run since = stage.before().sensors().trusted(held, rounds().from());
        double[] thinning = stage.before().setup().survey().thinning();
        try {
            return Optional.ofNullable(
                    context.search(since, thinning, monitor().baseline().terms()));
        } catch (BadInputException oldTermIsSingularNow) {
            return Optional.ofNullable(context.search(since, thinning, new int[0]));
        }
    }

    private Ruling compare(TextbookFit open) {
        return WearFit.diagnose(context, monitor(), stage.before().noise(), open)
                .or(() -> fits(open)
                        ? ModelComparison.diagnose(
                                context, monitor(), open, stage.mismatch().warned())
                        : Optional.empty())
                .map(diagnosis -> diagnosed(diagnosis, open))
                .orElseGet(this::unexplained);
    }

    /** Whether a finding explains its data as well as the old model once explained its own. */
    private boolean fits(TextbookFit open) {
        Baseline baseline = monitor().baseline();
        Noise old = stage.before().setup().noise();
        if (old.stochastic() && open.exact()) {
            // What share can be predicted depends on how hard the plant is driven, but the disturbances do not.
            return open.solved().noise().power(old.spread()) < MUCH_WORSE * old.power(old.spread());
        }
        boolean muchWorse = open.unexplained() > NEGLIGIBLE_SHARE + MUCH_WORSE * baseline.unexplained();
        boolean mayHoldTheUpset = !isAllAfterTheAlarm()
                && !open.undisturbed()
                && stage.before().setup().undisturbed();
        return open.model().status() != Status.POOR_FIT
                && (open.exact() || !baseline.exact())
                && !muchWorse
                && !mayHoldTheUpset;
    }

    private Ruling withoutMovement() {
        return mayClear() && holdsNow()
                ? ends(Conclusion.UNCHANGED, null)
                : goesOn(rounds().from(), null, rounds().unexplained());
    }

    /** The data may hold the end of an upset, so the next round has only the newest. */
    private Ruling unexplained() {
        int failures = rounds().unexplained() + 1;
        if (failures < UNEXPLAINED_ROUNDS) {
            return goesOn(Math.max(stage.alarm(), now - stage.horizon()), null, isAllAfterTheAlarm() ? failures : 0);
        }
        return ends(Conclusion.BEYOND_THE_LIBRARY, null);
    }

    private Ruling diagnosed(Diagnosis diagnosis, TextbookFit open) {
        Diagnosis.Brief previous = rounds().previous();
        if (previous == null || !previous.agreesWith(diagnosis.brief()) || !isRipe(diagnosis)) {
            double from = diagnosis.wearing()
                    ? Math.max(rounds().from(), now - CLEAR_HORIZONS * stage.horizon())
                    : rounds().from();
            return goesOn(from, diagnosis.brief(), 0);
        }
        // A plant that only its disturbances have moved says less of itself than the old model knows.
        return diagnosis.isAChange()
                ? ends(Conclusion.CHANGED, diagnosis)
                : ends(Conclusion.UNCHANGED, open.converged() ? diagnosis : null);
    }

    /** Whether more data are no longer worth waiting for. */
    private boolean isRipe(Diagnosis diagnosis) {
        return diagnosis.isAChange()
                ? !diagnosis.undecided() || covers(INCIDENT_HORIZONS / 2)
                : mayClear() && !diagnosis.wearing();
    }

    /** An all-clear needs at least as much data as the mismatch took to see. */
    private boolean mayClear() {
        return covers(Math.max(CLEAR_HORIZONS, stage.mismatch().suspicion().horizons()));
    }

    private boolean covers(double horizons) {
        return stage.before().setup().spans(now - rounds().from(), horizons);
    }

    private boolean isAllAfterTheAlarm() {
        return rounds().from() >= stage.alarm();
    }

    private boolean holdsNow() {
        return new CloseLook(context, stage.before(), held, now).findsNothing();
    }

    private Ruling ends(Conclusion conclusion, @Nullable Diagnosis diagnosis) {
        return new Ruling(conclusion, Optional.ofNullable(diagnosis), rounds());
    }

    private Ruling goesOn(double from, Diagnosis.@Nullable Brief brief, int failures) {
        return new Ruling(
                Conclusion.OPEN, Optional.empty(), rounds().next(from, brief, failures, stage.horizon(), now));
    }

    private RoundSchedule rounds() {
        return stage.rounds();
    }

    private Monitor monitor() {
        return stage.before().monitor();
    }
}
