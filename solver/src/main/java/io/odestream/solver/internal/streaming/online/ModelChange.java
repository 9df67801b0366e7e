package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Stepwise;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * How two models differ: by the forms of their terms, and by the fewest coefficients and constants whose move explains the
 * difference within both models' uncertainty.
 *
 * @param evidence in standard deviations
 */
record ModelChange(Model before, Model after, AlertWording.Difference difference, double evidence) {
    /** A spelling can have more numbers than its law has parameters, so each keeps this share of its variance to itself. */
    private static final double LEAST_FREEDOM = 1e-3;

    /**
     * @param minChange the least share by which a number counts as moved. It does not apply inside a function, where a small
     *     share of a constant can be a large one of its term
     * @param sure the standard deviations by which it must have moved
     */
    static ModelChange between(Model before, Model after, double minChange, double sure) {
        List<Explanation.Name> common = common(before, after);
        Side first = Side.of(before, common);
        Side second = Side.of(after, common);
        boolean[] byFactor = byFactor(common, first, second);
        Evidence change = evidence(first.inLogs(byFactor), second.inLogs(byFactor));
        Estimate steps = change.on(fewestMoved(change, common, prices(before, common, sure)))
                .fit();
        List<Alert.Drift> drifted = Arrays.stream(steps.terms())
                .mapToObj(i -> drift(common.get(i), first.values[i], steps.coefficients()[i], byFactor[i]))
                .filter(it -> Math.abs(it.after() - it.before()) >= minChange * Math.abs(it.before())
                        || isInsideAFunction(before, it))
                .toList();
        AlertWording.Difference difference =
                new AlertWording.Difference(only(after, common), only(before, common), drifted);
        return new ModelChange(
                before, after, difference, Math.max(sure, ChiSquare.deviations(change.misfit(), common.size())));
    }

    /** The numbers that both models have. A constant that several terms share counts once. */
    private static List<Explanation.Name> common(Model before, Model after) {
        List<Explanation.Name> old = Explanation.names(before.equations());
        List<Explanation.Name> fresh = Explanation.names(after.equations());
        double[] was = JointCovariance.values(before.equations());
        double[] is = JointCovariance.values(after.equations());
        Set<List<Double>> seen = new HashSet<>();
        return old.stream()
                .filter(name -> fresh.contains(name) && order(before, name) == order(after, name))
                .filter(name ->
                        name.constant() == 0 || seen.add(List.of(was[old.indexOf(name)], is[fresh.indexOf(name)])))
                .toList();
    }

    /** A coefficient moves by a factor when a constant inside its term does, so those are compared in logs. */
    private static boolean[] byFactor(List<Explanation.Name> common, Side first, Side second) {
        boolean[] byFactor = new boolean[common.size()];
        for (int i = 0; i < byFactor.length; i++) {
            byFactor[i] = common.get(i).constant() == 0
                    && common.get(i).form().contains("?")
                    && first.values[i] * second.values[i] > 0;
        }
        return byFactor;
    }

    /** A constant costs more than its term's coefficients do together, so a change that both explain goes to those. */
    private static double[] prices(Model before, List<Explanation.Name> common, double sure) {
        Map<String, Long> coefficients = before.equations().stream()
                .flatMap(equation -> equation.terms().stream())
                .collect(Collectors.groupingBy(Term::form, Collectors.counting()));
        return common.stream()
                .mapToDouble(name -> name.constant() == 0
                        ? sure * sure
                        : sure * sure * coefficients.getOrDefault(name.form(), 0L) + UNEASY * UNEASY)
                .toArray();
    }

    /** The cheaper of two descents: from no number, and from all the coefficients. */
    private static int[] fewestMoved(Evidence change, List<Explanation.Name> common, double[] prices) {
        return Stream.of(
                        new int[0],
                        TermSets.where(change.terms(), i -> common.get(i).constant() == 0))
                .map(start -> Stepwise.select(change, prices, start))
                .min(Comparator.comparingDouble(set -> change.on(set).leastChiSquare() + new Prices(prices).of(set)))
                .orElseThrow();
    }

    private static Alert.Drift drift(Explanation.Name name, double was, double step, boolean byFactor) {
        return new Alert.Drift(
                name.state(), name.form(), was, byFactor ? was * Math.exp(step) : was + step, name.constant());
    }

    private static int order(Model model, Explanation.Name name) {
        return model.equations().stream()
                .filter(it -> it.state().equals(name.state()))
                .findFirst()
                .orElseThrow()
                .order();
    }

    /** The terms that the other model lacks. */
    private static List<TermRef> only(Model model, List<Explanation.Name> common) {
        return Explanation.names(model.equations()).stream()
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
                        == Form.Meaning.OTHER;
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

    boolean isAChange() {
        return difference.kind() != Alert.Kind.ALL_CLEAR;
    }

    /** What two rounds must agree on. */
    String brief() {
        return difference.added() + " " + difference.removed() + " "
                + difference.drifted().stream()
                        .map(it -> it.state() + ":" + it.term() + ":" + it.constant())
                        .toList();
    }

    Alert outcome(double now, double onset) {
        return AlertWording.outcome(now, onset, evidence, difference, before.equations(), after.equations(), "");
    }
}
