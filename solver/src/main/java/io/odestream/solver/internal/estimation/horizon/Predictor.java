package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.algebra.pacing.WorkClock;

/** Runs a model forward over elements with no help from their readings, by solving each one's collocation equations. */
public final class Predictor {
    /** A prediction this many spreads from the data has blown up. */
    private static final double ASTRAY = 100;

    /** Newton's method has converged when it moves by less than this many spreads; its error is then the square. */
    private static final double TOLERANCE = 1e-3;

    /** More are needed only where a term jumps, as sign does, and there they would not help. */
    private static final int MAX_ITERATIONS = 6;

    private final HorizonProblem problem;
    private final ElementMap map;
    private final int size;

    public Predictor(HorizonProblem problem) {
        this.problem = problem;
        map = new ElementMap(problem);
        size = problem.library().variables().size();
    }

    /**
     * The problem's elements {@code from} up to {@code to} with predicted nodes. The prediction starts at the problem's own
     * nodes, there and after each outage. If it blows up, the result ends early.
     */
    public Trajectory predict(double[] coefficients, int from, int to) {
        Pause.offer();
        WorkClock.advance(3 * (to - from) * SweepCost.ofLinearisation(size, problem.terms().length));
        Trajectory estimate = problem.guess();
        Trajectory part = estimate.slice(from, to);
        Trajectory predicted = part.withNodes(new double[to - from][]);
        for (int e = 0; e < part.length(); e++) {
            double[] nodes = part.nodes()[e].clone();
            for (int i = 0; i < size && part.continues(e); i++) {
                double offset = problem.scheme().end(predicted.nodes()[e - 1], size, i) - nodes[i];
                for (int at = i; at < nodes.length; at += size) {
                    nodes[at] += offset;
                }
            }
            if (!collocate(part.element(e), nodes, coefficients) || isAstray(nodes, part.nodes()[e])) {
                return predicted.slice(0, e);
            }
            predicted.nodes()[e] = nodes;
        }
        return predicted;
    }

    private boolean collocate(Element element, double[] nodes, double[] coefficients) {
        double move = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS && move > TOLERANCE; iteration++) {
            map.linearise(element, nodes, coefficients);
            move = 0;
            for (int k = 1; k <= problem.scheme().points(); k++) {
                for (int i = 0; i < size; i++) {
                    double step = map.correction(k, i);
                    nodes[k * size + i] += step;
                    move = Math.max(move, Math.abs(step) / problem.noise().spread()[i]);
                }
            }
        }
        return move < 1;
    }

    private boolean isAstray(double[] nodes, double[] estimate) {
        for (int at = nodes.length - size; at < nodes.length; at++) {
            if (Math.abs(nodes[at] - estimate[at]) > ASTRAY * problem.noise().spread()[at % size]) {
                return true;
            }
        }
        return false;
    }
}
