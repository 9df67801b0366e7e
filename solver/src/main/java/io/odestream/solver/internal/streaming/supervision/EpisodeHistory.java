package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredEpisode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An asset's mismatches: which are still open, which a recovery undoes, and which were false and so excuse their like. */
final class EpisodeHistory {
    /** As many as the service keeps incidents. */
    private static final int MOST = 100;

    private final List<MismatchEpisode> episodes = new ArrayList<>();

    EpisodeHistory(List<StoredEpisode> stored) {
        stored.forEach(it -> episodes.add(new MismatchEpisode(it)));
    }

    List<StoredEpisode> stored() {
        return episodes.stream().map(MismatchEpisode::stored).toList();
    }

    @Nullable
    MismatchEpisode latest() {
        return episodes.isEmpty() ? null : episodes.get(episodes.size() - 1);
    }

    /** Makes room by forgetting what nobody has heard of, and then the oldest that nothing depends on. */
    void add(MismatchEpisode episode) {
        episodes.removeIf(it -> it.number == 0 && !it.persists());
        if (episodes.size() == MOST) {
            episodes.remove(episodes.stream()
                    .filter(it -> !it.isAnnounced() && !it.isFalseAlert())
                    .findFirst()
                    .orElse(episodes.get(0)));
        }
        episodes.add(episode);
    }

    void acceptAll() {
        episodes.stream()
                .filter(it -> it.disposition == MismatchEpisode.Disposition.OPEN)
                .forEach(it -> it.disposition = MismatchEpisode.Disposition.ACCEPTED);
    }

    void dismiss(int incident) {
        episodes.stream()
                .filter(it -> incident > 0 && it.number == incident)
                .forEach(it -> it.disposition = MismatchEpisode.Disposition.DISMISSED);
    }

    /** Whether a false alert was as large as a mismatch is now. */
    boolean tolerates(Rung rung, Severity severity) {
        return episodes.stream().anyMatch(it -> it.isFalseAlert() && it.covers(rung, severity));
    }

    /**
     * Whether a lasting change repeats a false alert. That one must have been undone, or step after step of the same size
     * would pass in silence.
     */
    boolean excuses(MismatchEpisode change) {
        List<MismatchEpisode> alike = episodes.stream()
                .filter(it -> it.lasting && it.disposition == MismatchEpisode.Disposition.DISMISSED)
                .filter(change::isLike)
                .toList();
        return alike.stream().noneMatch(MismatchEpisode::persists)
                && alike.stream().anyMatch(it -> it.isFalseAlert() && it.covers(change));
    }

    /** The changes that a rung's recovery undoes, oldest first. Relations do not speak for what the equations have named, or alone have seen. */
    List<MismatchEpisode> undoneBy(Rung rung, Recovery recovery) {
        return episodes.stream()
                .filter(it -> it.persists()
                        && it.closedAt >= recovery.leftAt()
                        && !it.signals.isEmpty()
                        && recovery.signals().contains(it.signals.get(0)))
                .filter(it -> rung == Rung.EQUATIONS || (it.heardFrom.contains(rung) && !it.isNamed()))
                .toList();
    }

    /** Whether a baseline was the result of a change that has since been undone. */
    boolean isUndone(FormerBaseline<?> baseline) {
        return episodes.stream()
                .anyMatch(it -> it.lasting
                        && !it.persists()
                        && baseline.concerns(it.signals)
                        && it.closedAt < baseline.leftAt()
                        && baseline.leftAt() <= it.undoneAt);
    }
}
