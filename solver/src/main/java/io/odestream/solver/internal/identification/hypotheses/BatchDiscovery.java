package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Budget;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.discovery.Triage;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Means;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.results.reporting.Traces;
import io.odestream.solver.model.Findings;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The default method on whole recordings. */
public final class BatchDiscovery {
    private BatchDiscovery() {}

    /** The best model of a roster, by the solver that {@code solvers} gives for its plant. */
    public static Findings discover(
            Settings settings, Roster roster, List<Recording> recordings, Function<Plant, HorizonSolver> solvers) {
        if (roster.states().isEmpty()) {
            Recording first = recordings.get(0);
            return new Findings(
                    roster.tooWide(settings),
                    first.signals().stream()
                            .map(name -> Traces.measured(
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
        Dataset data = inquiry.data();
        Means means = new Means(solvers, new Work(), Search.Goal.BEST, Budget.RECORDING);
        String obstacle = Advice.whyUninformative(data);
        TextbookFit finding =
                obstacle == null && plant.library().isTextbook() ? means.search(data, term -> true) : null;
        Optional<Explanation> beyond = finding != null
                ? Hypotheses.betterThan(finding, inquiry, means)
                : withNoFinding(inquiry, obstacle != null, means);
        Triage triage = finding == null || beyond.filter(Explanation::converged).isPresent()
                ? null
                : Triage.of(finding, solvers, new Work(), Budget.STREAM);
        if (triage != null) {
            return TextbookFindings.of(
                    roster.settingAside(settings, triage.setAside()), triage.finding(), List.of(), recordings.get(0));
        } else if (beyond.isPresent()) {
            return LawFindings.of(
                    beyond.get(), inquiry, runs.size() == 1 ? inquiry : Inquiry.of(plant, runs.subList(0, 1)), roster);
        } else if (finding != null) {
            return TextbookFindings.of(roster, finding, StandIns.in(inquiry, finding, means), recordings.get(0));
        }
        return new Findings(
                roster.annotated(Models.empty(
                        plant.settings(), Status.UNINFORMATIVE, obstacle == null ? Advice.NO_OVERLAP : obstacle)),
                Traces.of(
                        plant.variables(), runs.get(0), CollocationScheme.STANDARD, Trajectory.EMPTY, Trajectory.EMPTY),
                List.of());
    }

    /** A state that answers at once to inputs that jump about looks like noise, until it is set beside them. */
    private static Optional<Explanation> withNoFinding(Inquiry inquiry, boolean uninformative, Means means) {
        return uninformative && inquiry.data().survey().moves()
                ? Optional.empty()
                : Hypotheses.best(inquiry, means).filter(it -> !uninformative || it.converged());
    }
}
