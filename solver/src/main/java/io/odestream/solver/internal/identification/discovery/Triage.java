package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each state its own verdict: those that nothing explains are taken as inputs, if the others then fit exactly. */
public record Triage(List<String> setAside, TextbookFit finding) {
    /** The result of that for a poor fit; null if it does not help. */
    public static @Nullable Triage of(
            TextbookFit poor, Function<Plant, HorizonSolver> solvers, Work work, double operations) {
        Variables variables = poor.data().plant().variables();
        Settings settings = poor.data().plant().settings();
        Roster all = new Roster(variables.states(), variables.inputs(), Map.of());
        Roster fewer = all.settingAside(settings, poor.poor());
        if (fewer.states().size() == all.states().size()) {
            return null;
        }
        Run run = poor.data().run();
        Function<String, Series> readings =
                name -> run.states().get(variables.states().indexOf(name));
        Run regrouped = new Run(
                fewer.states().stream().map(readings).toList(),
                Stream.concat(
                                run.inputs().stream(),
                                poor.poor().stream()
                                        .map(name -> new InputCurve(readings.apply(name), settings.inputShape())))
                        .toList());
        Dataset data = Dataset.of(fewer.plant(settings), regrouped);
        TextbookFit finding = Advice.whyUninformative(data) == null
                ? Search.run(data, term -> true, Search.Goal.EXACT, solvers.apply(data.plant()), work, operations)
                : null;
        return finding != null && finding.exact() && finding.converged() ? new Triage(poor.poor(), finding) : null;
    }
}
