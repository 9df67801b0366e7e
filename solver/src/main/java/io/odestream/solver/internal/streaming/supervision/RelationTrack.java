package io.odestream.solver.internal.streaming.supervision;

import static io.odestream.solver.internal.streaming.supervision.SupervisionThresholds.OTHER_RATE;

import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.storage.stored.StoredWatch;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationNews;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.relations.WatchMode;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Relation;
import io.odestream.solver.settings.Alerting;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link RelationWatch} for as long as one is needed, on a grid that suits the samples. */
final class RelationTrack {
    /** The time between samples is looked at once in so many of them. */
    private static final int RATE_CHECK = 256;

    private final Alerting alerting;
    private final Intake intake;

    /** Null while there is no grid yet, or exact equations watch every signal. */
    private @Nullable RelationWatch watch;

    /** Those of the outcome at the last sample. They are not stored. */
    private List<Excerpt> concluded = List.of();

    RelationTrack(Alerting alerting, Intake intake, @Nullable StoredWatch stored) {
        this.alerting = alerting;
        this.intake = intake;
        watch = stored == null ? null : new RelationWatch(alerting, intake, stored);
    }

    @Nullable
    StoredWatch stored() {
        return watch == null ? null : watch.stored();
    }

    /** Works on the rows that the last sample has completed. */
    RelationNews advance(double now, RungAssignment assignment) {
        RelationNews news = step(now, assignment);
        concluded = news.excerpts();
        return news;
    }

    private RelationNews step(double now, RungAssignment assignment) {
        EquationTrack equations = assignment.equations();
        if (!isAlarmed() && !assignment.needsRelations()) {
            watch = null;
        } else if (watch == null || (!isAlarmed() && equations.samples() % RATE_CHECK == 0)) {
            double tick = intake.tick();
            if (Double.isFinite(tick)
                    && (watch == null || Math.abs(Math.log(tick / watch.tick())) > Math.log(OTHER_RATE))) {
                RelationNews news = watch == null ? RelationNews.NONE : RelationNews.CHANGE;
                watch = new RelationWatch(alerting, intake, tick, now);
                return news;
            }
        }
        return watch == null ? RelationNews.NONE : watch.advance(now, assignment.exact(), equations::explains);
    }

    @Nullable
    RelationWatch watch() {
        return watch;
    }

    void ifWatching(Consumer<RelationWatch> action) {
        if (watch != null) {
            action.accept(watch);
        }
    }

    boolean hasLearnt() {
        return watch != null && watch.mode() != WatchMode.GATHERING;
    }

    boolean isAlarmed() {
        return watch != null && watch.mode() == WatchMode.ALARMED;
    }

    @Nullable
    OpenMismatch mismatch(double now) {
        return watch == null ? null : watch.mismatch(now);
    }

    /** The time between rows; infinite until it is known. */
    double tick() {
        return watch != null ? watch.tick() : intake.tick();
    }

    List<Relation> published() {
        return watch == null ? List.of() : watch.relations();
    }

    List<Excerpt> concluded() {
        return concluded;
    }
}
