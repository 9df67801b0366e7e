package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The iterates of one solve. Each step is a forward sweep, a small fit of the coefficients and a backward pass. */
final class GaussNewton {
    /** No node moves further than this many spreads in a step, which is about as far as a linearisation holds. */
    private static final double LONGEST_STEP = 0.7;

    /** Steps that grow are halved, which ends a cycle, but no further than this share, so that the solve goes on. */
    private static final double MOST_DAMPED = 0.2;

    /** Steps that shrink regain their length by this factor, more slowly than they lost it. */
    private static final double RECOVERY = 1.5;

    private final Sweep sweep;
    private final Trail trail;
    private HorizonProblem problem;
    private @Nullable HorizonProblem previous;
    private double damping = 1;
    private double share;
    private double distance = Double.POSITIVE_INFINITY;
    private double objective = Double.POSITIVE_INFINITY;

    GaussNewton(HorizonProblem problem) {
        this.problem = problem;
        sweep = new Sweep(problem);
        trail = sweep.newTrail();
    }

    /** Takes a step, or half of the last one if that led out of the terms' domain. False if there is no way on. */
    boolean step() {
        Evidence evidence = evidence().plus(problem.arrival().past());
        double[] best = evidence.best(problem.constraints());
        double chiSquare = evidence.chiSquare(best);
        int[] terms = problem.terms();
        double[] change = new double[terms.length];
        Arrays.setAll(change, c -> best[terms[c]] - problem.coefficients()[terms[c]]);
        double[][] steps = trail.backward(problem.guess(), change);
        double length = longest(steps);
        if (!Double.isFinite(length + chiSquare)) {
            return retreat();
        }
        damping = length < distance ? Math.min(1, RECOVERY * damping) : Math.max(MOST_DAMPED, damping / 2);
        distance = length;
        objective = chiSquare;
        double[][] nodes = problem.guess().nodes();
        share = Math.min(damping, LONGEST_STEP / length);
        for (int e = 0; e < steps.length; e++) {
            for (int at = 0; at < steps[e].length; at++) {
                steps[e][at] = nodes[e][at] + share * steps[e][at];
            }
        }
        previous = problem;
        double[] coefficients = share == 1 ? best : between(problem.coefficients(), best, share);
        problem = problem.startingAt(problem.guess().withNodes(steps), coefficients);
        return true;
    }

    private Evidence evidence() {
        Evidence evidence = sweep.retrace(problem, trail);
        return problem.noise().stochastic()
                ? evidence.plus(new DeterminantSlope(problem, problem.terms(), trail)
                        .between(0, problem.guess().length()))
                : evidence;
    }

    private boolean retreat() {
        HorizonProblem good = previous;
        if (good == null) {
            return false;
        }
        double[][] nodes = new double[good.guess().length()][];
        Arrays.setAll(
                nodes, e -> between(good.guess().nodes()[e], problem.guess().nodes()[e], 0.5));
        problem = problem.startingAt(
                good.guess().withNodes(nodes), between(good.coefficients(), problem.coefficients(), 0.5));
        distance = Double.POSITIVE_INFINITY;
        objective = Double.POSITIVE_INFINITY;
        return true;
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
        return point;
    }

    private double longest(double[][] steps) {
        double[] spread = problem.noise().spread();
        double longest = 0;
        for (int i = 0; i < spread.length; i++) {
            double move = 0;
            for (double[] step : steps) {
                for (int at = i; at < step.length; at += spread.length) {
                    move = Math.max(move, Math.abs(step[at]));
                }
            }
            longest = Math.max(longest, move / spread[i]);
        }
        return longest;
    }

    /** The problem, starting at the newest iterate. */
    HorizonProblem problem() {
        return problem;
    }

    /** Whether the newest iterate is the minimum of the last linearised problem. */
    boolean tookWholeStep() {
        return share == 1;
    }

    void reweigh(Noise noise) {
        problem = problem.with(noise);
    }

    /** The largest move of a node that the last step asked for, in spreads. */
    double distance() {
        return distance;
    }

    /** The minimum of the last linearised problem; infinite after a retreat. */
    double objective() {
        return objective;
    }

    Sweep sweep() {
        return sweep;
    }

    Trail trail() {
        return trail;
    }
}
