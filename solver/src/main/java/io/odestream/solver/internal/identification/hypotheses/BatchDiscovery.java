package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.discovery.Triage;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.model.Findings;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Optional;

/** The default method on whole recordings. */
public final class BatchDiscovery {
    private BatchDiscovery() {}

    /** The best model of a roster. */
    public static Findings discover(Settings settings, Roster roster, List<Recording> recordings, Means means) {
        if (roster.states().isEmpty()) {
            Recording first = recordings.get(0);
            return new Findings(
                    roster.tooWide(settings),
                    first.signals().stream()
                            .map(name -> TraceAssembly.measured(
                                    name,
                                    settings.inputs().contains(name),
                                    Series.of(first.times(), first.column(name))))
                            .toList(),
                    List.of());
        }
        Plant plant = roster.plant(settings);

        List<Run> runs = recordings.stream()
                .map(run -> Run.of(run, plant.variables(), settings.inputShape()))
                .toList();
        Inquiry inquiry = Inquiry.of(plant, runs);
        String obstacle = Advice.whyUninformative(inquiry.data());
        Investigation investigation = new Investigation(inquiry);
        Explanation best = best(investigation, obstacle != null, means).orElse(null);
        if (best == null) {
            return new Findings(
                    roster.annotated(ModelAssembly.empty(
                            plant.settings(), Status.UNINFORMATIVE, obstacle == null ? Advice.NO_OVERLAP : obstacle)),
                    TraceAssembly.of(
                            plant.variables(),
                            runs.get(0),
                            CollocationScheme.STANDARD,
                            Trajectory.EMPTY,
                            Trajectory.EMPTY),
                    List.of());
        }
        Optional<Triage> triage = investigation
                .textbook
                .fit()
                .filter(fit -> !best.converged())
                .map(poor -> Triage.of(poor.data(), poor.poor(), means.share(Hypotheses.SHARE)));
        return triage.map(it -> TextbookFindings.of(
                        roster.settingAside(settings, it.setAside()), it.finding(), List.of(), recordings.get(0)))
                .or(() -> investigation
                        .textbook
                        .fitBehind(best)
                        .map(fit ->
                                TextbookFindings.of(roster, fit, StandIns.in(inquiry, fit, means), recordings.get(0))))
                .orElseGet(() -> LawFindings.of(
                        best, inquiry, runs.size() == 1 ? inquiry : Inquiry.of(plant, runs.subList(0, 1)), roster));
    }

    /** A state that answers at once to inputs that jump about looks like noise, until it is set beside them. */
    private static Optional<Explanation> best(Investigation investigation, boolean uninformative, Means means) {
        return uninformative && investigation.inquiry.data().survey().moves()
                ? Optional.empty()
                : Hypotheses.best(investigation, means).filter(it -> !uninformative || it.converged());
    }
}
