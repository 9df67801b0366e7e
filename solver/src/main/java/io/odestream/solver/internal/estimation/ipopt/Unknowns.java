package io.odestream.solver.internal.estimation.ipopt;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.settings.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The unknowns of a program: the coefficients, the nodes element by element, then any that are added. Each stands for
 * {@code origin + unit × unknown}, where the origin of a coefficient or a node is the problem's guess.
 */
final class Unknowns {
    private final HorizonProblem problem;
    private final int size;
    private final int nodesPerElement;
    private final List<ScaledUnknown> all = new ArrayList<>();

    private record ScaledUnknown(double origin, double unit, Range range, double start) {
        double scaled(double value) {
            return (value - origin) / unit;
        }
    }

    Unknowns(HorizonProblem problem, Scales scales, Map<String, Range> stateBounds) {
        this.problem = problem;
        size = problem.library().variables().size();
        nodesPerElement = (problem.scheme().points() + 1) * size;
        for (int c = 0; c < problem.terms().length; c++) {
            int term = problem.terms()[c];
            double guess = problem.coefficients()[term];
            all.add(new ScaledUnknown(
                    guess, scales.coefficients()[c], problem.constraints().range(term), guess));
        }
        List<Range> ranges = problem.library().variables().names().stream()
                .map(name -> stateBounds.getOrDefault(name, Range.ALL))
                .toList();
        for (double[] nodes : problem.guess().nodes()) {
            for (int at = 0; at < nodes.length; at++) {
                all.add(new ScaledUnknown(
                        nodes[at], problem.noise().spread()[at % size], ranges.get(at % size), nodes[at]));
            }
        }
    }

    /** Adds an unknown whose origin is zero, and returns its number. */
    int add(double unit, Range range, double start) {
        all.add(new ScaledUnknown(0, unit, range, start));
        return all.size() - 1;
    }

    int count() {
        return all.size();
    }

    /** The number of a variable at node {@code k} of an element. A coefficient's is its place among the terms. */
    int node(int element, int k, int variable) {
        return problem.terms().length + element * nodesPerElement + k * size + variable;
    }

    double origin(int unknown) {
        return all.get(unknown).origin();
    }

    double unit(int unknown) {
        return all.get(unknown).unit();
    }

    double[] start() {
        return all.stream().mapToDouble(u -> u.scaled(u.start())).toArray();
    }

    double[] lower() {
        return all.stream().mapToDouble(u -> u.scaled(u.range().lower())).toArray();
    }

    double[] upper() {
        return all.stream().mapToDouble(u -> u.scaled(u.range().upper())).toArray();
    }

    private double value(double[] point, int unknown) {
        return origin(unknown) + unit(unknown) * point[unknown];
    }

    /** One for every candidate of the library. */
    double[] coefficients(double[] point) {
        double[] coefficients = new double[problem.coefficients().length];
        for (int c = 0; c < problem.terms().length; c++) {
            coefficients[problem.terms()[c]] = value(point, c);
        }
        return coefficients;
    }

    double[] nodes(double[] point, int element) {
        int first = node(element, 0, 0);
        double[] nodes = new double[nodesPerElement];
        for (int at = 0; at < nodes.length; at++) {
            nodes[at] = value(point, first + at);
        }
        return nodes;
    }

    /** The problem, starting at a point; no value is left outside its bounds by rounding. */
    HorizonProblem problemAt(double[] point) {
        double[] coefficients = coefficients(point);
        for (int c = 0; c < problem.terms().length; c++) {
            coefficients[problem.terms()[c]] = bounded(point, c);
        }
        double[][] nodes = new double[problem.guess().length()][nodesPerElement];
        for (int e = 0; e < nodes.length; e++) {
            int first = node(e, 0, 0);
            Arrays.setAll(nodes[e], at -> bounded(point, first + at));
        }
        return problem.startingAt(problem.guess().withNodes(nodes), coefficients);
    }

    private double bounded(double[] point, int unknown) {
        Range range = all.get(unknown).range();
        return Math.max(range.lower(), Math.min(range.upper(), value(point, unknown)));
    }
}
