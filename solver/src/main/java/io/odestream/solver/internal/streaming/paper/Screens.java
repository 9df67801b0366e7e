package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.Note;
import io.odestream.solver.settings.PaperTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's statistical analysis of smoothed data: the Granger screen, the least-squares screen and the bounds. */
final class Screens {
    private final Plant plant;
    private final Library library;
    private final PaperTuning tuning;
    private final PriorSupport standing;
    private final List<Segment> segments;
    private final List<double[][]> tables;

    Screens(Plant plant, List<Segment> segments) {
        this.plant = plant;
        this.segments = segments;
        library = plant.library();
        tuning = plant.settings().paper();
        standing = new PriorSupport(plant);
        tables = segments.stream().map(Segment::table).toList();
    }

    /** The usable terms that pass both screens. Terms that repeat others on these data are left out with a note. */
    int[] screen(int[] usable, Consumer<Note> notes) {
        int[] passed = {};
        for (int equation = 0; equation < plant.variables().states().size(); equation++) {
            int[] causes =
                    TermSets.where(standing.ofEquation(usable, equation), term -> isSpared(term) || isCause(term));
            Regression regression = regression(equation, causes);
            int[] distinct = distinct(regression, causes);
            int[] repeating = TermSets.where(TermSets.without(causes, distinct), term -> !standing.isKnown(term));
            if (repeating.length > 0) {
                notes.accept(rivalry(repeating));
            }
            passed = TermSets.union(
                    passed,
                    TermSets.where(
                            distinct, term -> isSpared(term) || isSignificant(term, regression, causes, distinct)));
        }
        return TermSets.union(passed, TermSets.where(usable, standing::isKnown));
    }

    /** The least-squares coefficients of some terms, and their confidence bounds. */
    Shortlist bound(int[] terms) {
        double[] centre = new double[library.size()];
        double[] reach = new double[library.size()];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        for (int equation = 0; equation < plant.variables().states().size(); equation++) {
            int[] own = standing.ofEquation(terms, equation);
            Regression regression = regression(equation, own);
            int[] distinct = distinct(regression, own);
            Regression.Ordinary fit = regression.fit(places(own, distinct));
            for (int place = 0; place < distinct.length; place++) {
                centre[distinct[place]] = fit.coefficients()[place];
                if (distinct.length == own.length) {
                    reach[distinct[place]] =
                            fit.interval(place, tuning.boundsSignificance()).upper() - fit.coefficients()[place];
                }
            }
        }
        return new Shortlist(terms, centre, reach);
    }

    private boolean isCause(int term) {
        Dynamics dynamics = new Dynamics(library, new int[0], new int[] {term}, 1);
        List<double[]> cause = new ArrayList<>();
        List<double[]> effect = new ArrayList<>();
        for (double[][] table : tables) {
            double[] values = new double[table[0].length];
            for (int row = 0; row < values.length; row++) {
                evaluate(dynamics, table, row);
                values[row] = dynamics.term(0, 0);
            }
            cause.add(values);
            effect.add(table[dynamics.row(0)]);
        }
        return Granger.screen(cause, effect) <= tuning.grangerP();
    }

    /** Whether a term counts among all the terms, or else among those no more complex, which cannot all imitate it. */
    private boolean isSignificant(int term, Regression regression, int[] columns, int[] terms) {
        int[] simpler = TermSets.where(terms, other -> standing.complexity(other) <= standing.complexity(term));
        return Stream.of(simpler, terms)
                .anyMatch(among -> regression.fit(places(columns, among)).pValue(Arrays.binarySearch(among, term))
                        <= tuning.olsP());
    }

    /** The terms that are no combination of others; of rivals, the known and then the simplest stay. */
    private int[] distinct(Regression regression, int[] columns) {
        List<Integer> order = new ArrayList<>(IntStream.of(columns).boxed().toList());
        order.sort(Comparator.comparingInt(term -> standing.isKnown(term) ? -1 : standing.complexity(term)));
        while (true) {
            int[] terms = order.stream().mapToInt(term -> term).toArray();
            int dependent = regression.firstDependent(places(columns, terms));
            if (dependent < 0) {
                return TermSets.union(terms);
            }
            order.remove(dependent);
        }
    }

    /** One equation's central differences against some of its terms. */
    private Regression regression(int equation, int[] terms) {
        Dynamics dynamics = new Dynamics(library, new int[0], terms, 1);
        Regression regression = new Regression(terms.length);
        double[] values = new double[terms.length + 1];
        for (int s = 0; s < segments.size(); s++) {
            double[][] table = tables.get(s);
            double[] slopes = FiniteDifferences.slopes(
                    segments.get(s).times(), table[plant.variables().driven(equation)]);
            for (int row = 1; row < slopes.length - 1; row++) {
                evaluate(dynamics, table, row);
                Arrays.setAll(values, column -> column < terms.length ? dynamics.term(column, 0) : 0);
                values[terms.length] = slopes[row];
                if (Double.isFinite(Arrays.stream(values).sum())) {
                    regression.add(values);
                }
            }
        }
        return regression;
    }

    private static void evaluate(Dynamics dynamics, double[][] table, int row) {
        for (int variable = 0; variable < table.length; variable++) {
            dynamics.set(variable, 0, table[variable][row]);
        }
        dynamics.evaluate();
    }

    private static int[] places(int[] columns, int[] terms) {
        return IntStream.of(terms)
                .map(term -> Arrays.binarySearch(columns, term))
                .toArray();
    }

    private boolean isSpared(int term) {
        return standing.isKnown(term) || standing.isConstantOrLinear(term);
    }

    private Note rivalry(int[] repeating) {
        String names = IntStream.of(repeating)
                .mapToObj(term -> library.get(term).spelling())
                .collect(Collectors.joining(", "));
        return new Note(
                Note.Kind.RIVALS,
                "In the equation of %s, these data cannot tell %s from combinations of simpler terms, which are kept instead."
                        .formatted(library.reference(repeating[0]).state(), names));
    }
}
