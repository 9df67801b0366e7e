package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.terms.Variables;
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
    /** The states that {@link #of} takes as inputs; none if that does not help. */
    public static List<String> setAside(Dataset data, List<String> poor, Means means) {
        Triage triage = of(data, poor, means);
        return triage == null ? List.of() : triage.setAside;
    }

    /** The result of that for some poorly explained states; null if it does not help. */
    public static @Nullable Triage of(Dataset whole, List<String> poor, Means means) {
        Variables variables = whole.plant().variables();
        Settings settings = whole.plant().settings();
        Roster all = new Roster(variables.states(), variables.inputs(), Map.of());
        Roster fewer = all.settingAside(settings, poor);
        if (fewer.states().size() == all.states().size()) {
            return null;
        }
        Run run = whole.run();
        Function<String, Series> readings =
                name -> run.states().get(variables.states().indexOf(name));
        Run regrouped = new Run(
                fewer.states().stream().map(readings).toList(),
                Stream.concat(
                                run.inputs().stream(),
                                poor.stream().map(name -> new InputCurve(readings.apply(name), settings.inputShape())))
                        .toList());
        Dataset data = Dataset.of(fewer.plant(settings), regrouped);
        double promise =
                Advice.whyUninformative(data) == null ? Predictability.of(data).promise() : 0;
        TextbookFit finding = promise > 0
                ? Search.run(data, term -> true, means.with(Search.Goal.EXACT).share(promise))
                : null;
        return finding != null && finding.exact() && finding.converged() ? new Triage(poor, finding) : null;
    }
}
