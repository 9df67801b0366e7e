package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredIncidents;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredRecovery;
import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers an asset's incidents, and decides what is said of the mismatches that the rungs see. A change that both see is one
 * incident: whichever speaks first gives the warning, each kind of outcome is published once, and the all-clear only if neither
 * confirms a change. A warning is held back while the mismatch may be a repair, or is no larger than a false alert was. Of a
 * mismatch that has been accepted or dismissed nothing more is said, while the rungs see it through.
 */
final class IncidentLog {
    private final EpisodeHistory history;
    private int count;

    /** These are of the latest episode. */
    private final Set<Rung> examining = EnumSet.noneOf(Rung.class);

    private final Set<Alert.Kind> outcomes = EnumSet.noneOf(Alert.Kind.class);

    /** Whether the equations only examine what a relation has seen, and so have no warning of their own. */
    private boolean takenUp;

    /** Whether it has at no time been larger than a false alert. */
    private boolean tolerated;

    /** When the rungs' statistics have had a horizon to show its whole size. */
    private double settlesAt;

    /** What the relations have concluded, while the equations may yet know better. */
    private @Nullable Recovery pending;

    IncidentLog(StoredIncidents stored) {
        history = new EpisodeHistory(stored.episodes());
        count = stored.count();
        stored.examining().forEach(rung -> examining.add(Rung.valueOf(rung)));
        stored.outcomes().forEach(kind -> outcomes.add(Alert.Kind.valueOf(kind)));
        takenUp = stored.takenUp();
        tolerated = stored.tolerated();
        settlesAt = stored.settlesAt();
        StoredRecovery seen = stored.pending();
        pending = seen == null ? null : new Recovery(seen.onset(), seen.signals(), seen.leftAt(), List.of(), List.of());
    }

    StoredIncidents stored() {
        return new StoredIncidents(
                count,
                names(examining),
                names(outcomes),
                takenUp,
                tolerated,
                settlesAt,
                pending == null ? null : new StoredRecovery(pending.onset(), pending.signals(), pending.leftAt()),
                history.stored());
    }

    private static List<String> names(Set<? extends Enum<?>> values) {
        return values.stream().map(Enum::name).toList();
    }

    int next() {
        return ++count;
    }

    /**
     * Hears a rung's warning, and returns it numbered if it is to go out.
     *
     * @param mismatch null if its outcome comes with it
     * @param horizon of the rung
     */
    List<Alert> warn(Rung rung, Alert warning, @Nullable OpenMismatch mismatch, double horizon) {
        MismatchEpisode latest = history.latest();
        boolean seenLate = latest != null
                && !latest.heardFrom.contains(rung)
                && warning.onset() <= latest.closedAt
                && (latest.persists() || latest.disposition == MismatchEpisode.Disposition.ACCEPTED);
        MismatchEpisode episode = latest != null && (isUndecided() || seenLate) ? latest : begin(warning);
        join(episode, rung, warning.time() + horizon);
        takenUp &= rung != Rung.EQUATIONS;
        pending = rung == Rung.RELATIONS ? null : pending;
        Severity severity = mismatch == null ? rung.severity(warning) : mismatch.severity();
        episode.note(rung, severity);
        return episode.isHeld() && !mayWait(rung, severity, mismatch) ? announce(episode, warning) : List.of();
    }

    /** Notes that the equations examine the mismatch that a relation has just shown. */
    void takeUp(double until) {
        join(episode(), Rung.EQUATIONS, until);
        takenUp = true;
    }

    private MismatchEpisode begin(Alert warning) {
        MismatchEpisode episode = new MismatchEpisode(warning.signals(), warning.onset());
        history.add(episode);
        examining.clear();
        outcomes.clear();
        takenUp = false;
        tolerated = true;
        pending = null;
        return episode;
    }

    private void join(MismatchEpisode episode, Rung rung, double settling) {
        examining.add(rung);
        episode.heardFrom.add(rung);
        settlesAt = Math.max(settlesAt, settling);
    }

    private boolean mayWait(Rung rung, Severity severity, @Nullable OpenMismatch mismatch) {
        tolerated &= history.tolerates(rung, severity);
        return tolerated || (mismatch != null && mismatch.resemblesAFormerBaseline());
    }

    private List<Alert> announce(MismatchEpisode episode, Alert warning) {
        episode.number = next();
        return List.of(warning.withIncident(episode.number));
    }

    /** Hears how a rung's mismatch stands, and returns its warning if that can wait no longer. */
    List<Alert> follow(Rung rung, OpenMismatch mismatch, double now) {
        MismatchEpisode episode = episode();
        Severity severity = mismatch.severity();
        boolean ownSay = rung == Rung.RELATIONS || !takenUp;
        if (episode.disposition == MismatchEpisode.Disposition.DISMISSED && now > settlesAt) {
            return ownSay && episode.isOutgrownBy(rung, severity) ? outgrow(rung, mismatch) : List.of();
        }
        episode.note(rung, severity);
        return episode.isHeld() && ownSay && !mayWait(rung, severity, mismatch)
                ? announce(episode, mismatch.warning())
                : List.of();
    }

    /** What has outgrown a false alert is a new incident, under the same examination. */
    private List<Alert> outgrow(Rung rung, OpenMismatch mismatch) {
        Alert warning = mismatch.warning();
        List<Rung> rungs = List.copyOf(examining);
        MismatchEpisode episode = begin(warning);
        rungs.forEach(each -> join(episode, each, warning.time()));
        episode.note(rung, mismatch.severity());
        return announce(episode, warning);
    }

    /** Hears a rung's outcome, and returns what that adds. */
    List<Alert> conclude(Rung rung, Alert outcome) {
        if (!examining.remove(rung)) {
            return List.of();
        }
        MismatchEpisode episode = episode();
        Recovery seen = pending;
        pending = null;
        if (seen != null
                && (outcome.kind() == Alert.Kind.ALL_CLEAR || outcome.kind() == Alert.Kind.UNEXPLAINED_CHANGE)) {
            return recover(Rung.RELATIONS, seen, outcome.time());
        }
        boolean adds = switch (outcome.kind()) {
            case ALL_CLEAR -> examining.isEmpty() && outcomes.isEmpty();
            case UNEXPLAINED_CHANGE -> outcomes.isEmpty();
            default -> !outcomes.contains(outcome.kind());
        };
        Alert said = AlertWording.about(outcome.signals().isEmpty() ? episode.signals : outcome.signals(), outcome);
        List<Alert> alerts =
                new ArrayList<>(AlertWording.confirmsAChange(said) ? confirm(episode, rung, said) : List.of());
        if (adds && episode.isAnnounced()) {
            alerts.add(said.withIncident(episode.number));
        }
        if (adds) {
            end(episode, said.kind(), said.time());
        }
        return alerts;
    }

    /** Returns the warning, if it was held back and the change does not repeat a false alert. */
    private List<Alert> confirm(MismatchEpisode episode, Rung rung, Alert outcome) {
        if (rung == Rung.EQUATIONS) {
            episode.noteTerms(outcome);
        }
        if (episode.isHeld() && tolerated && history.excuses(episode)) {
            episode.disposition = MismatchEpisode.Disposition.DISMISSED;
        }
        episode.lasting = true;
        episode.closedAt = outcome.time();
        return episode.isHeld() ? announce(episode, AlertWording.warningOf(outcome)) : List.of();
    }

    private void end(MismatchEpisode episode, Alert.Kind kind, double now) {
        outcomes.add(kind);
        episode.closedAt = now;
        if (kind == Alert.Kind.ALL_CLEAR && episode.disposition == MismatchEpisode.Disposition.OPEN) {
            episode.disposition = MismatchEpisode.Disposition.CLEARED;
        }
    }

    /** Hears of a return to a former baseline, and returns an all-clear for each incident that it ends. */
    List<Alert> recover(Rung rung, Recovery recovery, double now) {
        MismatchEpisode latest = history.latest();
        boolean own = examining.remove(rung) || (latest != null && latest.concerns(recovery.signals()));
        if (own && rung == Rung.RELATIONS && examining.contains(Rung.EQUATIONS) && isUndecided()) {
            pending = recovery;
            return List.of();
        }
        pending = null;
        List<MismatchEpisode> undone = history.undoneBy(rung, recovery);
        int first = undone.stream()
                .mapToInt(it -> it.number)
                .filter(number -> number > 0)
                .findFirst()
                .orElse(0);
        boolean ends = latest != null && isUndecided() && examining.isEmpty();
        List<Alert> alerts = Stream.concat(undone.stream(), Stream.ofNullable(ends ? latest : null))
                .filter(MismatchEpisode::isAnnounced)
                .map(it -> AlertWording.returned(
                                now, recovery, it.signals.isEmpty() ? recovery.signals() : it.signals, first)
                        .withIncident(it.number))
                .toList();
        for (MismatchEpisode episode : undone) {
            episode.undoneAt = now;
            episode.disposition = episode.disposition == MismatchEpisode.Disposition.OPEN
                    ? MismatchEpisode.Disposition.CLEARED
                    : episode.disposition;
        }
        if (ends && undone.size() == 1) {
            undone.get(0).note(episode());
        }
        if (ends) {
            end(episode(), Alert.Kind.ALL_CLEAR, now);
        }
        return undone.stream()
                .filter(it -> alerts.isEmpty() && it.disposition == MismatchEpisode.Disposition.ACCEPTED)
                .findFirst()
                .map(it -> List.of(
                        AlertWording.returned(now, recovery, it.signals, first).withIncident(next())))
                .orElse(alerts);
    }

    /** Notes that a rung will not report on the mismatch. */
    void release(Rung rung) {
        examining.remove(rung);
    }

    /** Ends the latest incident if no rung is examining it any more, as after a change of the settings. */
    Optional<Alert> endIfAbandoned(double now) {
        if (!examining.isEmpty() || !isUndecided()) {
            return Optional.empty();
        }
        MismatchEpisode episode = episode();
        episode.lasting = episode.isAnnounced();
        end(episode, episode.lasting ? Alert.Kind.UNEXPLAINED_CHANGE : Alert.Kind.ALL_CLEAR, now);
        String message =
                "Learning began again before the mismatch was explained; check the plant, as it is now taken to be healthy.";
        return episode.lasting
                ? Optional.of(AlertWording.unnamed(
                                now,
                                Alert.Kind.UNEXPLAINED_CHANGE,
                                episode.onset,
                                message,
                                0,
                                episode.signals,
                                List.of())
                        .withIncident(episode.number))
                : Optional.empty();
    }

    /**
     * Closes every incident of the plant without a word.
     *
     * @param suspicion the warning that the equations have not raised, if they are examining a mismatch without one
     */
    void accept(@Nullable Alert suspicion) {
        if (suspicion != null) {
            join(isUndecided() ? episode() : begin(suspicion), Rung.EQUATIONS, suspicion.time());
        }
        history.acceptAll();
    }

    void dismiss(int incident) {
        history.dismiss(incident);
    }

    boolean isExamining(Rung rung) {
        return examining.contains(rung);
    }

    /** Whether the equations have raised a mismatch themselves, and are examining it. */
    boolean equationsHaveTheSay() {
        return isExamining(Rung.EQUATIONS) && !takenUp;
    }

    /** Whether a mismatch is being examined whose behaviour has been accepted. */
    boolean isAccepting() {
        return !examining.isEmpty() && episode().disposition == MismatchEpisode.Disposition.ACCEPTED;
    }

    /** Whether a mismatch is being examined that counts as healthy, being a false alert or like one. */
    boolean isTolerating() {
        return !examining.isEmpty()
                && (episode().disposition == MismatchEpisode.Disposition.DISMISSED
                        || (episode().isHeld() && tolerated));
    }

    /** Whether a mismatch is being examined that is no concern of the user's. */
    boolean isExcused() {
        return isAccepting() || isTolerating();
    }

    boolean isUndone(FormerBaseline<?> baseline) {
        return history.isUndone(baseline);
    }

    private boolean isUndecided() {
        return outcomes.isEmpty() && history.latest() != null;
    }

    private MismatchEpisode episode() {
        return Objects.requireNonNull(history.latest());
    }
}
