package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.discovery.Budget;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where the fit of each written term's constants starts. The cost has many minima in a dead time or a frequency, and
 * nothing says how large a constant is, so each is scanned over a grid by a {@link RoughRegression}. Terms are fixed one by
 * one, each scanned beside those before it.
 */
public final class StartingValues {

    /** The best value is then sought this many times, on a grid four times as fine about it. */
    private static final int ZOOMS = 3;

    /** More terms than this with constants are seldom all true. */
    private static final int MOST_FIXED = 4;

    /** The term that gains most alone may be doing another's work, as a lag does a dead time's, so this many go first in turn. */
    private static final int FIRST_CHOICES = 2;

    private final Inquiry inquiry;
    private final boolean asStatic;
    private final int highestDegree;
    private final List<String> names;
    private final Probe probe;
    private final Budget budget;

    /**
     * Values of a term's constants.
     *
     * @param equations those that it may be in
     * @param gain in their cost
     */
    private record Scan(Form form, List<Integer> equations, double[] values, double gain) {}

    private StartingValues(Inquiry inquiry, boolean asStatic, int highestDegree, Budget budget) {
        this.budget = budget;
        this.highestDegree = highestDegree;
        this.inquiry = inquiry;
        this.asStatic = asStatic;
        names = inquiry.variables().names();
        probe = new Probe(inquiry);
    }

    /**
     * Some choices of the values of each written term's constants, the likeliest first. Powers can make up for a wrong
     * constant, so the later ones are found beside the linear terms alone.
     *
     * @param asStatic whether every equation is taken to be of order 0
     */
    public static List<Function<String, double[]>> of(Inquiry inquiry, boolean asStatic, Budget budget) {
        List<String> names = inquiry.variables().names();
        Map<String, Scan> given = new LinkedHashMap<>();
        for (Candidate candidate : inquiry.plant().library().candidates()) {
            Form form = startingAsStated(Form.of(candidate.spelling(), names), inquiry);
            double[] values = form.slots().stream()
                    .mapToDouble(slot -> Double.isNaN(slot.start()) ? 1 : slot.start())
                    .toArray();
            given.computeIfAbsent(form.name(), name -> new Scan(form, new ArrayList<>(), values, 0))
                    .equations()
                    .add(candidate.equation());
        }
        List<Scan> written =
                given.values().stream().filter(scan -> scan.values().length > 0).toList();
        boolean open = written.stream()
                .flatMap(scan -> scan.form().slots().stream())
                .anyMatch(slot -> Double.isNaN(slot.start()));
        Stream<Supplier<List<Scan>>> choices = !open || !inquiry.data().survey().moves()
                ? Stream.of(() -> written)
                : Stream.of(Integer.MAX_VALUE, 1)
                        .flatMap(degree -> new StartingValues(inquiry, asStatic, degree, budget).choices(written));
        return choices.map(choice -> lookUp(choice, names)).toList();
    }

    /** Other constants can give the same function, as a phase can, so a baseline's are where a fit that is compared with it starts. */
    private static Form startingAsStated(Form form, Inquiry inquiry) {
        Model baseline = inquiry.settings().alerting().baseline();
        return JointCovariance.terms(baseline == null ? List.of() : baseline.equations()).stream()
                .filter(term -> term.form().equals(form.name())
                        && term.constants().size() == form.slots().size())
                .findFirst()
                .map(term -> form.startingAt(term.constants().stream()
                        .mapToDouble(Term.Constant::value)
                        .toArray()))
                .orElse(form);
    }

    /** The scans are made when they are first needed. */
    private static Function<String, double[]> lookUp(Supplier<List<Scan>> scans, List<String> names) {
        Map<String, double[]> values = new HashMap<>();
        return term -> {
            if (values.isEmpty()) {
                scans.get().forEach(scan -> values.put(scan.form().name(), scan.values()));
            }
            return values.getOrDefault(Form.of(term, names).name(), new double[0]);
        };
    }

    /** Each term alone, and then a set together. A term that is not in the set may be the rival of one that is. */
    private Stream<Supplier<List<Scan>>> choices(List<Scan> written) {
        return IntStream.range(0, Math.min(FIRST_CHOICES, written.size())).mapToObj(first -> () -> {
            List<Scan> alone = scanned(written, List.of());
            return Stream.concat(alone.stream(), completed(alone.get(first), alone).stream())
                    .toList();
        });
    }

    private List<Scan> completed(Scan first, List<Scan> all) {
        List<Scan> fixed = new ArrayList<>(List.of(first));
        while (fixed.size() < Math.min(MOST_FIXED, all.size())) {
            Scan next = scanned(
                            all.stream()
                                    .filter(scan -> fixed.stream()
                                            .noneMatch(it -> it.form().equals(scan.form())))
                                    .toList(),
                            fixed)
                    .get(0);
            if (!(next.gain() > 0)) {
                break;
            }
            fixed.add(next);
        }
        for (int turn = 0; turn < fixed.size() && fixed.size() > 1; turn++) {
            Scan before = fixed.remove(0);
            Scan again = scanned(List.of(before), fixed).get(0);
            fixed.add(again.gain() > 0 ? again : before);
        }
        return fixed;
    }

    /** Some terms at their best beside others, the one that gains most first. Past the budget only the first few are scanned. */
    private List<Scan> scanned(List<Scan> terms, List<Scan> fixed) {
        List<RoughRegression> regressions = regressions(fixed);
        return IntStream.range(0, terms.size())
                .mapToObj(i -> i < MOST_FIXED || budget.remains() ? scanned(terms.get(i), regressions) : terms.get(i))
                .sorted(Comparator.comparingDouble(scan -> -scan.gain()))
                .toList();
    }

    private List<RoughRegression> regressions(List<Scan> fixed) {
        Variables variables = inquiry.variables();
        return IntStream.range(0, variables.states().size())
                .mapToObj(state -> {
                    boolean isStatic = asStatic || variables.orders().get(state) == 0;
                    List<Candidate> plain = inquiry.plant().library().candidates().stream()
                            .filter(it -> it.equation() == state
                                    && it.degree() <= highestDegree
                                    && Form.of(it.spelling(), names).slots().isEmpty()
                                    && !(isStatic && it.formula().uses(state)))
                            .toList();
                    RoughRegression regression = new RoughRegression(
                            probe,
                            isStatic
                                    ? probe.integrals(new Expr.Variable(state))
                                    : probe.changes(variables.driven(state)),
                            plain);
                    fixed.stream()
                            .filter(scan -> scan.equations().contains(state))
                            .forEach(scan -> regression.add(probe.integrals(formula(scan.form(), scan.values()))));
                    return regression;
                })
                .toList();
    }

    private Scan scanned(Scan start, List<RoughRegression> all) {
        List<RoughRegression> regressions =
                start.equations().stream().map(all::get).toList();
        double[] values = start.values().clone();
        List<Form.Slot> slots = start.form().slots();
        for (int turn = 0; turn < (slots.size() == 1 ? 1 : 2 * slots.size()); turn++) {
            int slot = turn % slots.size();
            DoubleFunction<Expr> term = value -> {
                double[] trial = values.clone();
                trial[slot] = value;
                return formula(start.form(), trial);
            };
            // A user who writes exp(-?/T) means a positive number, so a minus sign is priced as a parameter is.
            if (Double.isNaN(slots.get(slot).start())) {
                values[slot] = least(
                                new ScanGrids(probe).of(slots.get(slot).role(), term),
                                value -> cost(regressions, term.apply(value))
                                        + (value < 0 ? inquiry.data().priceOfAParameter() : 0))
                        .orElse(values[slot]);
            }
        }
        double without = regressions.stream().mapToDouble(RoughRegression::cost).sum();
        return new Scan(
                start.form(), start.equations(), values, without - cost(regressions, formula(start.form(), values)));
    }

    /** None if the cost is nowhere finite. */
    private static OptionalDouble least(double[] coarse, DoubleUnaryOperator cost) {
        double[] grid = coarse;
        OptionalDouble found = OptionalDouble.empty();
        for (int zoom = 0; zoom <= ZOOMS && grid.length > 0; zoom++) {
            double[] costs = Arrays.stream(grid).map(cost).toArray();
            int best = IntStream.range(0, costs.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> costs[i]))
                    .orElseThrow();
            double value = grid[best];
            double low = grid[Math.max(best - 1, 0)];
            double high = grid[Math.min(best + 1, grid.length - 1)];
            found = Double.isFinite(costs[best]) ? OptionalDouble.of(value) : found;
            grid = IntStream.rangeClosed(-4, 4)
                    .mapToDouble(i -> value + i / 4.0 * (i < 0 ? value - low : high - value))
                    .distinct()
                    .toArray();
        }
        return found;
    }

    private double cost(List<RoughRegression> regressions, Expr formula) {
        double[] column = probe.integrals(formula);
        double largest = Arrays.stream(column).map(Math::abs).max().orElse(0);
        return Series.isReading(largest) && Series.isReading(1 / largest)
                ? regressions.stream()
                        .mapToDouble(regression -> regression.costWith(column))
                        .sum()
                : Double.POSITIVE_INFINITY;
    }

    private Expr formula(Form form, double[] values) {
        return TermParser.parse(form.with(values), names);
    }
}
