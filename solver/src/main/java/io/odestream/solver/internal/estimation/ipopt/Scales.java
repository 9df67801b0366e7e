package io.odestream.solver.internal.estimation.ipopt;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;

/**
 * Units in which the program's derivatives are near 1, whatever the user's units. Nodes are counted in spreads.
 *
 * @param cost about the χ² of moving one element by a spread
 * @param coefficients for each term, the coefficient that moves its state by about a spread within an element
 */
record Scales(double cost, double[] coefficients) {
    /** Past this many units for a spread, the rounding of a reading's gradient would reach Ipopt's tolerance. */
    private static final double STEEPEST = 1e6;

    static Scales of(HorizonProblem problem, Dynamics dynamics) {
        Trajectory guess = problem.guess();
        Noise noise = problem.noise();
        int points = problem.scheme().points();
        double[] squares = new double[problem.terms().length];
        for (int e = 0; e < guess.length(); e++) {
            Element element = guess.element(e);
            CollocationConstraints.setPoints(dynamics::set, element, guess.nodes()[e], points);
            dynamics.evaluate();
            for (int c = 0; c < squares.length; c++) {
                for (int k = 0; k < points; k++) {
                    squares[c] += Math.pow(element.length() * dynamics.term(c, k), 2) / (points * guess.length());
                }
            }
        }
        double[] coefficients = new double[squares.length];
        for (int c = 0; c < squares.length; c++) {
            coefficients[c] = usable(noise.spread()[dynamics.row(c)] / Math.sqrt(squares[c]));
        }
        return new Scales(usable(cost(guess, noise)), coefficients);
    }

    /** The least precise sensor or the largest disturbance sets the unit, or the tolerance would be loose for its state. */
    private static double cost(Trajectory guess, Noise noise) {
        double ofReadings = Double.POSITIVE_INFINITY;
        for (int state = 0; state < noise.sensor().length; state++) {
            double perElement = (double) guess.samples(state) / guess.length();
            double own = perElement * Math.pow(noise.spread()[state] / noise.sensor()[state], 2);
            ofReadings = own > 0 ? Math.min(ofReadings, own) : ofReadings;
        }
        double cost = ofReadings;
        for (int i = 0; i < noise.spread().length; i++) {
            double variance = Math.pow(noise.disturbance()[i], 2) * guess.duration() / guess.length();
            cost = Math.min(cost, Math.pow(noise.spread()[i], 2) / variance);
        }
        return Math.max(cost, ofReadings / STEEPEST);
    }

    private static double usable(double scale) {
        return scale > 0 && Double.isFinite(scale) ? scale : 1;
    }

    /**
     * The unit of a jump of this standard deviation: what costs one unit, but at most a spread. As the deviation goes to
     * zero the jump merely drops out of its constraint, where a weight on it would grow without bound.
     */
    double jump(double deviation, double spread) {
        return Math.min(deviation * Math.sqrt(cost), spread);
    }
}
