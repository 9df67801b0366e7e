package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.model.Findings;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a discovery shows of equations in the textbook form. */
final class TextbookFindings {
    private TextbookFindings() {}

    /** @param notes beside the finding's own */
    static Findings of(Roster roster, TextbookFit finding, List<Note> notes, Recording recording) {
        Plant plant = finding.data().plant();
        Run first = Run.of(recording, plant.variables(), plant.settings().inputShape());
        Trajectory all = finding.solved().guess();
        Trajectory estimate = all.slice(0, all.firstFrom(first.end()));
        return new Findings(
                roster.annotated(ModelAssembly.noting(finding.model(), notes)),
                TraceAssembly.of(plant.variables(), first, CollocationScheme.STANDARD, estimate, Trajectory.EMPTY),
                history(finding));
    }

    private static List<ModelUpdate> history(TextbookFit finding) {
        HorizonProblem solved = finding.solved();
        List<Evidence> horizons = finding.history().horizons();
        Plant plant = finding.data().plant();
        Map<Integer, Term.Stability> stability = finding.history().stability(plant);
        List<ModelUpdate> updates = new ArrayList<>();
        for (int part = 0; part < horizons.size(); part++) {
            HorizonProblem alone = solved.part(part, horizons.size());
            Estimate estimate = horizons.get(part).fit(solved.constraints());
            Map<Integer, Term.Stability> verdicts = new HashMap<>();
            stability.forEach((term, whole) -> verdicts.put(
                    term, new Term.Stability(estimate.coefficients()[term], whole.variation(), whole.steady())));
            Model model = ModelAssembly.of(
                    plant.settings(), finding.model().status(), alone, estimate, verdicts, List.of(), List.of());
            updates.add(new ModelUpdate(
                    alone.guess().end(), Phase.LEARNING, alone.guess().duration(), model));
        }
        return updates;
    }
}
