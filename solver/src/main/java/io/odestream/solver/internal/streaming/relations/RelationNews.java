package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Excerpt;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some rows brought.
 *
 * @param alerts without incident numbers
 * @param recovery a return to former relations, which takes the place of an outcome
 * @param excerpts of the outcome or the recovery, from the rows and the relations as they were until then
 * @param changed whether the mode or the relations did
 */
public record RelationNews(List<Alert> alerts, @Nullable Recovery recovery, List<Excerpt> excerpts, boolean changed) {
    public static final RelationNews NONE = new RelationNews(List.of(), null, List.of(), false);
    public static final RelationNews CHANGE = saying(List.of(), List.of());

    static RelationNews saying(List<Alert> alerts, List<Excerpt> excerpts) {
        return new RelationNews(alerts, null, excerpts, true);
    }

    RelationNews followedBy(RelationNews next) {
        return !next.changed
                ? this
                : new RelationNews(
                        Stream.concat(alerts.stream(), next.alerts.stream()).toList(),
                        next.recovery == null ? recovery : next.recovery,
                        next.excerpts.isEmpty() ? excerpts : next.excerpts,
                        true);
    }
}
