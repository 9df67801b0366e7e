package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredFormerEquations;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.online.FormerEquations;
import io.odestream.solver.internal.streaming.online.Lifecycle;
import io.odestream.solver.internal.streaming.online.StageView;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps the equations from before confirmed changes, and finds when some of them hold again. */
final class EquationRecovery {
    private final Intake intake;
    private @Nullable FormerTrack formers;

    /**
     * Former equations that hold again.
     *
     * @param left those that they take the place of
     */
    record Comeback(FormerTrack track, FormerBaseline<StageView> match, List<Equation> left, double onset) {}

    EquationRecovery(Intake intake, @Nullable FormerTrack formers) {
        this.intake = intake;
        this.formers = formers;
    }

    @Nullable
    StoredFormerEquations stored() {
        return formers == null ? null : formers.stored();
    }

    /**
     * Hears of a step of the present equations, and returns the recovery if that is what it has found.
     *
     * @param outcome the change that the step has confirmed, if it has
     */
    @Nullable
    Comeback afterStep(Roster roster, Scene stood, Lifecycle lifecycle, @Nullable Alert outcome, double now) {
        double horizon = lifecycle.view().horizon();
        if (horizon > 0 && formers != null && !formers.hasSignalsOf(roster)) {
            formers = null;
        }
        if (formers == null && outcome != null) {
            formers = new FormerTrack(roster, new FormerEquations(lifecycle));
        }
        if (formers == null || !formers.hasSignalsOf(roster)) {
            return null;
        }
        FormerBaseline<StageView> match =
                formers.equations().afterStep(stood.before(), lifecycle, outcome, stood.held(), now);
        return match == null
                ? null
                : new Comeback(
                        formers, match, stood.before().equations(), outcome == null ? now - horizon : outcome.onset());
    }

    boolean isDue(double now) {
        return formers != null && now >= formers.equations().checkAt();
    }

    /**
     * Tries the former equations between steps.
     *
     * @param present null unless equations have converged
     */
    @Nullable
    Comeback check(@Nullable StageView present, double now) {
        FormerTrack old = Objects.requireNonNull(formers);
        FormerBaseline<StageView> match = old.equations().check(present, old.held(intake), now);
        return match == null
                ? null
                : new Comeback(
                        old,
                        match,
                        present == null ? List.of() : present.equations(),
                        now - match.model().horizon());
    }

    /** The recovery that a relation's change is, or null. */
    @Nullable
    Comeback explaining(Alert change) {
        FormerTrack old = formers;
        if (old == null || !old.roster().states().containsAll(change.signals())) {
            return null;
        }
        FormerBaseline<StageView> match =
                old.equations().explainingSince(change.onset(), old.held(intake), change.time());
        return match == null ? null : new Comeback(old, match, List.of(), change.onset());
    }

    /** Whether former equations explain the readings since a relation broke. */
    boolean mayExplain(Alert warning) {
        return formers != null
                && formers.roster().states().containsAll(warning.signals())
                && formers.equations().explain(formers.held(intake), warning.onset(), warning.time());
    }

    /** Hands a recovery's equations to a new life cycle, and returns their model. */
    Model reinstate(Comeback back, Lifecycle lifecycle, double now) {
        Model model = back.track.equations().reinstate(back.match, lifecycle, now);
        formers = back.track.equations().isEmpty() ? null : back.track;
        return model;
    }

    void forget(Predicate<FormerBaseline<?>> which) {
        if (formers != null) {
            formers.equations().forget(which);
            formers = formers.equations().isEmpty() ? null : formers;
        }
    }

    void resumeAt(double time) {
        if (formers != null) {
            formers.equations().resumeAt(time);
        }
    }

    @Nullable
    FormerEquations equations() {
        return formers == null ? null : formers.equations();
    }
}
