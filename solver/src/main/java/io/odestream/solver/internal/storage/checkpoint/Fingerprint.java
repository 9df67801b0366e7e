package io.odestream.solver.internal.storage.checkpoint;

import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.PaperTuning;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import io.odestream.solver.settings.Tuning;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The settings that what has been learnt depends on, by their keys. A setting at its default is left out, so a release
 * that adds one disturbs no checkpoint. The keys and the spelling of the values are stored, and never change.
 */
public final class Fingerprint {
    private Fingerprint() {}

    public static Map<String, String> of(Settings settings) {
        Map<String, String> given = all(settings);
        given.entrySet().removeAll(all(Settings.builder().build()).entrySet());
        return given;
    }

    private static Map<String, String> all(Settings settings) {
        Map<String, String> keys = new TreeMap<>();
        BiConsumer<String, @Nullable Object> put = (key, value) -> keys.put(key, String.valueOf(value));
        put.accept("states", settings.states());
        put.accept("inputs", settings.inputs());
        put.accept("input-shape", settings.inputShape().name());
        put.accept("order", settings.order());
        put.accept("orders", settings.orders());
        put.accept("terms", settings.terms());
        put.accept("method", settings.method().name());

        Knowledge knowledge = settings.knowledge();
        put.accept("library", knowledge.libraries());
        put.accept(
                "require", knowledge.required().stream().map(Fingerprint::text).toList());
        put.accept(
                "forbid", knowledge.forbidden().stream().map(Fingerprint::text).toList());
        put.accept(
                "bound",
                knowledge.bounds().stream()
                        .map(bound -> text(bound.term()) + text(bound.range()))
                        .toList());
        put.accept(
                "balance", knowledge.balances().stream().map(Fingerprint::text).toList());
        knowledge.stateBounds().forEach((state, range) -> put.accept("state-bound " + state, text(range)));

        Tuning tuning = settings.tuning();
        put.accept("horizon", tuning.horizon());
        put.accept("stride", tuning.stride());
        put.accept("elements", tuning.elements());
        put.accept("noise", tuning.noise());
        put.accept("max-variation", tuning.maxVariation());
        put.accept("penalty", tuning.penalty());
        put.accept("l1-share", tuning.l1Share());

        PaperTuning paper = settings.method() == Settings.Method.PAPER ? settings.paper() : PaperTuning.DEFAULT;
        put.accept("smoothing-window", paper.smoothingWindow());
        put.accept("smoothing-step", paper.smoothingStep());
        put.accept("smoothing-tolerance", paper.smoothingTolerance());
        put.accept("granger-p", paper.grangerP());
        put.accept("ols-p", paper.olsP());
        put.accept("bounds-significance", paper.boundsSignificance());
        put.accept("scheme", paper.scheme().name());
        put.accept("points", paper.points());
        put.accept("solves-per-round", paper.solvesPerRound());
        put.accept("solves-to-converge", paper.solvesToConverge());

        Model baseline = settings.alerting().baseline();
        for (Equation equation : baseline == null ? List.<Equation>of() : baseline.equations()) {
            put.accept(
                    "baseline " + equation.state() + "'".repeat(equation.order()),
                    equation.terms().stream()
                            .map(term -> term.term() + " " + term.coefficient() + " " + term.stdError())
                            .toList());
        }
        return keys;
    }

    private static String text(TermRef term) {
        return term.state() + ":" + term.term();
    }

    private static String text(Range range) {
        return " " + range.lower() + " " + range.upper();
    }

    private static String text(Knowledge.Balance balance) {
        return balance.shares().stream()
                        .map(share -> share.weight() + " " + text(share.term()))
                        .toList() + " " + balance.total();
    }
}
