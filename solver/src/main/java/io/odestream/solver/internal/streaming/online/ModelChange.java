package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.selection.Stepwise;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.TermRef;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * How two models differ: by the forms of their terms, and by the fewest coefficients and constants whose move explains the
 * difference within both models' uncertainty.
 *
 * @param evidence in standard deviations
 */
record ModelChange(Model before, Model after, Alerts.Difference difference, double evidence) {
    /** A constant costs what its term's coefficients do together, and this χ² more, so a change that both explain goes to those. */
    private static final double CONSTANT_PRICE = 6;

    /** A spelling can have more numbers than its law has parameters, so each keeps this share of its variance to itself. */
    private static final double LEAST_FREEDOM = 1e-3;

    /**
     * @param minChange the least share by which a number counts as moved. It does not apply inside a function, where a small
     *     share of a constant can be a large one of its term
     * @param sure the standard deviations by which it must have moved
     */
    static ModelChange between(Model before, Model after, double minChange, double sure) {
        List<Explanation.Name> old = Explanation.names(before.equations());
        List<Explanation.Name> fresh = Explanation.names(after.equations());
        double[] was = JointCovariance.values(before.equations());
        double[] is = JointCovariance.values(after.equations());
        Set<List<Double>> seen = new HashSet<>();
        List<Explanation.Name> common = old.stream()
                .filter(name -> fresh.contains(name) && order(before, name) == order(after, name))
                .filter(name ->
                        name.constant() == 0 || seen.add(List.of(was[old.indexOf(name)], is[fresh.indexOf(name)])))
                .toList();
        Side first = Side.of(before, common);
        Side second = Side.of(after, common);
        boolean[] byFactor = new boolean[common.size()];
        IntStream.range(0, byFactor.length)
                .forEach(i -> byFactor[i] = common.get(i).constant() == 0
                        && common.get(i).form().contains("?")
                        && first.values[i] * second.values[i] > 0);
        Evidence change = evidence(first.inLogs(byFactor), second.inLogs(byFactor));
        double[] prices = common.stream()
                .mapToDouble(name -> name.constant() == 0
                        ? sure * sure
                        : sure
                                        * sure
                                        * old.stream()
                                                .filter(it -> it.constant() == 0
                                                        && it.form().equals(name.form()))
                                                .count()
                                + CONSTANT_PRICE)
                .toArray();
        int[] moved = Stream.of(
                        new int[0],
                        TermSets.where(change.terms(), i -> common.get(i).constant() == 0))
                .map(start -> Stepwise.select(change, prices, start))
                .min(Comparator.comparingDouble(set -> change.on(set).leastChiSquare()
                        + Arrays.stream(set).mapToDouble(i -> prices[i]).sum()))
                .orElseThrow();
        double[] steps = change.on(moved).fit().coefficients();
        List<Alert.Drift> drifted = Arrays.stream(moved)
                .mapToObj(i -> new Alert.Drift(
                        common.get(i).state(),
                        common.get(i).form(),
                        first.values[i],
                        byFactor[i] ? first.values[i] * Math.exp(steps[i]) : first.values[i] + steps[i],
                        common.get(i).constant()))
                .filter(it -> Math.abs(it.after() - it.before()) >= minChange * Math.abs(it.before())
                        || isInsideAFunction(before, it))
                .toList();
        Alerts.Difference difference = new Alerts.Difference(only(fresh, common), only(old, common), drifted);
        return new ModelChange(
                before, after, difference, Math.max(sure, ChiSquare.deviations(change.misfit(), common.size())));
    }

    private static int order(Model model, Explanation.Name name) {
        return model.equations().stream()
                .filter(it -> it.state().equals(name.state()))
                .findFirst()
                .orElseThrow()
                .order();
    }

    /** The terms that the other model lacks. */
    private static List<TermRef> only(List<Explanation.Name> names, List<Explanation.Name> common) {
        return names.stream()
                .filter(name -> name.constant() == 0 && !common.contains(name))
                .map(name -> new TermRef(name.state(), name.form()))
                .toList();
    }

    private static boolean isInsideAFunction(Model model, Alert.Drift drift) {
        return drift.constant() > 0
                && Form.of(drift.term(), Variables.of(model).names())
                                .slots()
                                .get(drift.constant() - 1)
                                .role()
                        == Form.Role.OTHER;
    }

    /** Some numbers of one model. */
    private record Side(double[] values, double[][] covariance) {
        static Side of(Model model, List<Explanation.Name> names) {
            int[] places = names.stream()
                    .mapToInt(Explanation.names(model.equations())::indexOf)
                    .toArray();
            double[] values = JointCovariance.values(model.equations());
            double[][] joint = JointCovariance.of(model);
            return new Side(
                    Arrays.stream(places).mapToDouble(i -> values[i]).toArray(),
                    Arrays.stream(places)
                            .mapToObj(i -> Arrays.stream(places)
                                    .mapToDouble(j -> joint[i][j])
                                    .toArray())
                            .toArray(double[][]::new));
        }

        Side inLogs(boolean[] which) {
            double[][] slopes = new double[values.length][values.length];
            double[] mixed = new double[values.length];
            for (int i = 0; i < values.length; i++) {
                mixed[i] = which[i] ? Math.log(Math.abs(values[i])) : values[i];
                slopes[i][i] = which[i] ? 1 / values[i] : 1;
            }
            return new Side(mixed, JointCovariance.through(slopes, covariance));
        }
    }

    private static Evidence evidence(Side first, Side second) {
        int size = first.values.length;
        int[] all = IntStream.range(0, size).toArray();
        double[][] both = new double[size][];
        Arrays.setAll(both, i -> MathArrays.ebeAdd(first.covariance[i], second.covariance[i]));

        IntStream.range(0, size).forEach(i -> both[i][i] *= 1 + LEAST_FREEDOM);
        Cholesky factor = new Cholesky(both, all);
        double[] gap = MathArrays.ebeSubtract(second.values, first.values);
        double[] gradient = factor.solve(gap);
        return new Evidence(all, new double[size], factor.inverse(), gradient, Cholesky.dot(gap, gradient));
    }

    /** False if the change is longer to tell than both models: they are then two ways to describe a plant, and no term came or went. */
    boolean namesSomething() {
        int changed = difference.added().size() + difference.removed().size();
        return changed <= 1 + Math.max(terms(before), terms(after));
    }

    static int terms(Model model) {
        return model.equations().stream()
                .mapToInt(equation -> equation.terms().size())
                .sum();
    }

    /** What two rounds must agree on. */
    String brief() {
        return difference.added() + " " + difference.removed() + " "
                + difference.drifted().stream()
                        .map(it -> it.state() + ":" + it.term() + ":" + it.constant())
                        .toList();
    }

    Alert outcome(double now, double onset) {
        return Alerts.outcome(now, onset, evidence, difference, before.equations(), after.equations(), "");
    }
}
