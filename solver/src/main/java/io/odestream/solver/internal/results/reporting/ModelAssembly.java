package io.odestream.solver.internal.results.reporting;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes estimates as public models. */
public final class ModelAssembly {
    /** Says that a model is an approximation, which it stays under any status. */
    public static final Note APPROXIMATE = new Note(
            Note.Kind.ADVICE,
            "No set of these terms fits exactly. This is the simplest that predicts about as well as any; trust it only within the range of the data.");

    private ModelAssembly() {}

    /** A model with no equations, and what to do about it. */
    public static Model empty(Settings settings, Status status, String advice) {
        return new Model(
                status,
                List.of(),
                settings.inputs(),
                settings.inputShape(),
                List.of(),
                Map.of(),
                List.of(),
                List.of(new Note(Note.Kind.ADVICE, advice)));
    }

    /**
     * The model of an estimate.
     *
     * @param solved the problem whose trajectory ends at the current state
     * @param stability the thresholder's view of some or all of the terms
     */
    public static Model of(
            Settings settings,
            Status status,
            HorizonProblem solved,
            Estimate estimate,
            Map<Integer, Term.Stability> stability,
            List<Fit> fit,
            List<Note> notes) {
        Variables variables = solved.library().variables();
        List<List<Double>> covariance = new ArrayList<>();
        for (double[] row : estimate.covariance()) {
            Double[] boxed = new Double[row.length];
            Arrays.setAll(boxed, i -> row[i]);
            covariance.add(List.of(boxed));
        }
        return new Model(
                status,
                equations(solved.library(), estimate, stability),
                variables.inputs(),
                settings.inputShape(),
                covariance,
                state(solved),
                fit,
                notes);
    }

    /** Where a solved problem's trajectory ends. */
    public static Map<String, Double> state(HorizonProblem solved) {
        Map<String, Double> state = new LinkedHashMap<>();
        List<String> names = solved.library().variables().names();
        for (int v = 0; v < solved.noise().spread().length && solved.guess().length() > 0; v++) {
            state.put(
                    names.get(v),
                    solved.guess().value(solved.scheme(), solved.guess().length() - 1, 1, v));
        }
        return state;
    }

    /** The same equations at another state; none if it is not known. */
    public static Model at(Model model, Map<String, Double> state) {
        return new Model(
                model.status(),
                model.equations(),
                model.inputs(),
                model.inputShape(),
                model.covariance(),
                state,
                model.fit(),
                model.notes());
    }

    public static List<Equation> equations(Library library, Estimate estimate, Map<Integer, Term.Stability> stability) {
        Variables variables = library.variables();
        List<Equation> equations = new ArrayList<>();
        for (int equation = 0; equation < variables.states().size(); equation++) {
            List<Term> terms = new ArrayList<>();
            for (int term : estimate.terms()) {
                if (library.get(term).equation() == equation) {
                    terms.add(new Term(
                            library.get(term).spelling(),
                            estimate.coefficients()[term],
                            Math.sqrt(estimate.variance(term)),
                            stability.get(term)));
                }
            }
            equations.add(new Equation(
                    variables.states().get(equation), variables.orders().get(equation), terms));
        }
        return equations;
    }

    /** The thresholder's views in a model whose terms are these. */
    public static Map<Integer, Term.Stability> stability(Model model, int[] terms) {
        Map<Integer, Term.Stability> stability = new HashMap<>();
        int place = 0;
        for (Equation equation : model.equations()) {
            for (Term term : equation.terms()) {
                Term.Stability view = term.stability();
                if (view != null) {
                    stability.put(terms[place], view);
                }
                place++;
            }
        }
        return stability;
    }

    /** The same equations under another status, with new advice in place of the old, put first. */
    public static Model restated(Model model, Status status, String advice) {
        List<Note> notes = new ArrayList<>(List.of(new Note(Note.Kind.ADVICE, advice)));
        model.notes().stream()
                .filter(note -> note.kind() != Note.Kind.ADVICE || note.equals(APPROXIMATE))
                .forEach(notes::add);
        return withNotes(model, status, notes);
    }

    /** The same equations with another status and other notes. */
    public static Model withNotes(Model model, Status status, List<Note> notes) {
        return new Model(
                status,
                model.equations(),
                model.inputs(),
                model.inputShape(),
                model.covariance(),
                model.state(),
                model.fit(),
                notes);
    }

    /** A model with more notes, less those that it has. */
    public static Model noting(Model model, List<Note> notes) {
        return withNotes(
                model,
                model.status(),
                Stream.concat(model.notes().stream(), notes.stream()).distinct().toList());
    }
}
