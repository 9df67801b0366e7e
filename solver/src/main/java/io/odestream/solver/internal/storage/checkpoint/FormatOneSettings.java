package io.odestream.solver.internal.storage.checkpoint;

import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.PaperTuning;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import io.odestream.solver.settings.Tuning;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text by which format 1 knew its settings, spelt out here so that it does not change with the records. */
final class FormatOneSettings {
    private FormatOneSettings() {}

    static String text(Settings settings) {
        Model baseline = settings.alerting().baseline();
        return Stream.of(
                        settings.states(),
                        settings.inputs(),
                        settings.inputShape().name(),
                        settings.order(),
                        settings.orders(),
                        settings.terms(),
                        text(settings.knowledge()),
                        settings.method().name(),
                        text(settings.tuning()),
                        settings.method() == Settings.Method.PAPER ? text(settings.paper()) : "",
                        baseline == null ? "" : list(baseline.equations(), FormatOneSettings::text))
                .map(Object::toString)
                .collect(Collectors.joining(" "));
    }

    private static String text(Knowledge knowledge) {
        Map<String, String> stateBounds = new TreeMap<>();
        knowledge.stateBounds().forEach((state, range) -> stateBounds.put(state, text(range)));
        return "Knowledge[libraries=%s, required=%s, forbidden=%s, bounds=%s, balances=%s, stateBounds=%s]"
                .formatted(
                        knowledge.libraries(),
                        list(knowledge.required(), FormatOneSettings::text),
                        list(knowledge.forbidden(), FormatOneSettings::text),
                        list(
                                knowledge.bounds(),
                                bound -> "Bound[term=%s, range=%s]".formatted(text(bound.term()), text(bound.range()))),
                        list(
                                knowledge.balances(),
                                balance -> "Balance[shares=%s, total=%s]"
                                        .formatted(
                                                list(
                                                        balance.shares(),
                                                        share -> "Share[weight=%s, term=%s]"
                                                                .formatted(share.weight(), text(share.term()))),
                                                balance.total())),
                        stateBounds);
    }

    private static String text(Tuning tuning) {
        return "Tuning[horizon=%s, stride=%s, elements=%s, noise=%s, maxVariation=%s, penalty=%s, l1Share=%s]"
                .formatted(
                        tuning.horizon(),
                        tuning.stride(),
                        tuning.elements(),
                        tuning.noise(),
                        tuning.maxVariation(),
                        tuning.penalty(),
                        tuning.l1Share());
    }

    private static String text(PaperTuning paper) {
        return "PaperTuning[smoothingWindow=%s, smoothingStep=%s, smoothingTolerance=%s, grangerP=%s, olsP=%s, boundsSignificance=%s, scheme=%s, points=%s, solvesPerRound=%s, solvesToConverge=%s]"
                .formatted(
                        paper.smoothingWindow(),
                        paper.smoothingStep(),
                        paper.smoothingTolerance(),
                        paper.grangerP(),
                        paper.olsP(),
                        paper.boundsSignificance(),
                        paper.scheme().name(),
                        paper.points(),
                        paper.solvesPerRound(),
                        paper.solvesToConverge());
    }

    private static String text(Equation equation) {
        return "Equation[state=%s, order=%s, terms=%s]"
                .formatted(equation.state(), equation.order(), list(equation.terms(), FormatOneSettings::text));
    }

    private static String text(Term term) {
        Term.Stability view = term.stability();
        return "Term[term=%s, coefficient=%s, stdError=%s, stability=%s]"
                .formatted(
                        term.term(),
                        term.coefficient(),
                        term.stdError(),
                        view == null
                                ? "null"
                                : "Stability[latest=%s, variation=%s, steady=%s]"
                                        .formatted(view.latest(), view.variation(), view.steady()));
    }

    private static String text(TermRef term) {
        return term.state() + ":" + term.term();
    }

    private static String text(Range range) {
        return "Range[lower=%s, upper=%s]".formatted(range.lower(), range.upper());
    }

    private static <T> String list(List<T> items, Function<T, String> text) {
        return items.stream().map(text).toList().toString();
    }
}
