package io.odestream.app.internal.console;

import io.odestream.app.internal.fleet.Action;
import io.odestream.solver.LinearAnalysis;
import io.odestream.solver.Notation;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Response;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Prints models and events for people. Of a stream it prints every alert, and a model only when its status, its phase,
 * its terms or the watched signals are new, or it records an action.
 */
public final class EventPrinter {
    private final PrintWriter out;
    private final Map<String, ModelDigest> printed = new HashMap<>();

    /** What makes a model news. */
    private record ModelDigest(Status status, Phase phase, List<TermRef> terms, List<String> watched) {
        static ModelDigest of(ModelUpdate update) {
            List<TermRef> terms = update.model().equations().stream()
                    .flatMap(equation ->
                            equation.terms().stream().map(term -> new TermRef(equation.state(), term.form())))
                    .toList();
            return new ModelDigest(
                    update.model().status(),
                    update.phase(),
                    terms,
                    update.coverage().watched());
        }
    }

    public EventPrinter(PrintWriter out) {
        this.out = out;
    }

    /** Prints an event of a stream, if it is news. */
    public void print(String asset, Event event) {
        String head = Words.time(event.time()) + "  " + asset + "  ";
        if (event instanceof Alert alert) {
            line(head + "ALERT " + alert.kind() + ": " + alert.message());
            line("    since " + Words.time(alert.onset()));
            if (!alert.after().isEmpty()) {
                equations("    before  ", alert.before());
                equations("    after   ", alert.after());
            }
        } else if (event instanceof ModelUpdate update) {
            ModelDigest outline = ModelDigest.of(update);
            boolean acted =
                    update.model().notes().stream().anyMatch(note -> note.text().startsWith(Action.NOTE));
            if (!outline.equals(printed.put(asset, outline)) || acted) {
                line(head + update.model().status() + doubt(update));
                equations("    ", update.model().equations());
                update.model().notes().stream()
                        .filter(note -> note.kind() != Note.Kind.LEFT_OUT)
                        .forEach(note -> line("    " + note.text()));
                watched("    ", update.coverage());
            }
        }
        out.flush();
    }

    /** Prints a model in full: equations, standard errors, responses, fit and notes. */
    public void print(Model model) {
        line(model.status() + ": " + meaning(model.status()));
        if (!model.equations().isEmpty()) {
            out.println();
            equations("  ", model.equations());
        }
        Table terms = new Table("equation", "term", "coefficient", "std error", "constants", "over horizons");
        for (Equation equation : model.equations()) {
            for (Term term : equation.terms()) {
                terms.add(
                        equation.state() + "'".repeat(equation.order()),
                        term.form(),
                        Words.number(term.coefficient(), 6),
                        Words.number(term.stdError(), 2),
                        constants(term),
                        stability(term.stability()));
            }
        }
        terms.print(out);
        List<Response> responses = LinearAnalysis.responses(model);
        if (!responses.isEmpty()) {
            out.println();
            responses.forEach(response -> line("  " + Notation.response(response)));
        }
        Table fits = new Table("state", "RMSE", "R²", "sensor noise", "free-run RMSE");
        for (Fit fit : model.fit()) {
            Double freeRun = fit.freeRunRmse();
            fits.add(
                    fit.state(),
                    Words.number(fit.rmse(), 3),
                    Words.number(fit.r2(), 5),
                    Words.number(fit.noise(), 3),
                    freeRun == null ? "" : Words.number(freeRun, 3));
        }
        fits.print(out);
        if (!model.notes().isEmpty()) {
            out.println();
            model.notes().forEach(note -> line(note.text()));
        }
        out.flush();
    }

    /** Prints what is watched, with the relations. */
    public void print(Coverage coverage) {
        out.println();
        watched("", coverage);
        if (!coverage.relations().isEmpty()) {
            out.println();
            line("Relations, which hold where the plant runs and are not its physics:");
            coverage.relations()
                    .forEach(relation ->
                            line("  " + Notation.relation(relation) + " ± " + Words.number(relation.noise(), 2)));
        }
        out.flush();
    }

    private void watched(String prefix, Coverage coverage) {
        if (!coverage.watched().isEmpty()) {
            line(prefix + "Watched: " + String.join(", ", coverage.watched()) + ".");
        }
        coverage.unwatched().stream()
                .collect(Collectors.groupingBy(
                        Coverage.Unwatched::reason,
                        LinkedHashMap::new,
                        Collectors.mapping(Coverage.Unwatched::signal, Collectors.joining(", "))))
                .forEach((reason, signals) -> line(prefix + "Not watched: " + signals + ". " + reason));
    }

    private static String meaning(Status status) {
        return switch (status) {
            case LEARNING -> "more data are needed, and any equations are provisional";
            case CONVERGED -> "these equations predict data that they were not fitted to";
            case UNINFORMATIVE -> "the data do not move enough to tell";
            case POOR_FIT -> "the candidate terms cannot explain the data";
        };
    }

    private static String doubt(ModelUpdate update) {
        return switch (update.phase()) {
            case LEARNING, TRACKING -> "";
            case SUSPECT ->
                update.model().status() == Status.CONVERGED
                        ? " (the last good model; a change is suspected)"
                        : " (a change is suspected)";
            case RELEARNING -> " (the last good model; relearning)";
        };
    }

    private static String constants(Term term) {
        return term.constants().stream()
                .map(constant -> Words.number(constant.value(), 6) + " ± " + Words.number(constant.stdError(), 2))
                .collect(Collectors.joining(", "));
    }

    private static String stability(Term.@Nullable Stability stability) {
        return stability == null
                ? ""
                : (stability.steady() ? "steady" : "unsteady") + ", varies "
                        + Words.number(100 * stability.variation(), 2) + "%";
    }

    private void equations(String prefix, List<Equation> equations) {
        equations.forEach(equation -> line(prefix + Notation.text(equation)));
    }

    private void line(String text) {
        out.println(Words.printable(text));
    }
}
