package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.streaming.online.FormerEquations;
import io.odestream.solver.internal.streaming.online.StageView;
import io.odestream.solver.model.Alert;
import org.jspecify.annotations.Nullable;

/** The mismatch that some equations are examining, with the readings that their last step had. */
record EquationMismatch(
        StageView view, Scene scene, @Nullable FormerEquations formers, double now) implements OpenMismatch {
    @Override
    public Severity severity() {
        return Severity.of(
                Rung.MISFIT,
                scene.before().isExamining()
                        ? view.misfit(scene.held(), now)
                        : Math.max(warning().evidence(), scene.before().misfit(scene.held(), now)));
    }

    @Override
    public boolean resemblesAFormerBaseline() {
        return formers != null && formers.resemble(scene.before(), view, scene.held(), now);
    }

    @Override
    public Alert warning() {
        return view.warning(now);
    }
}
