package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.pacing.WorkClock;

/**
 * Solves a horizon problem and its noise levels together. After each Gauss-Newton step every variance is set to its sum
 * of squares over its degrees of freedom, which is the fixed point of the marginal likelihood (MacKay, 1992).
 *
 * @param lowest the least levels allowed
 * @param highest the greatest; a level whose limits are equal is not estimated
 */
public record NoiseFit(Noise lowest, Noise highest) {

    /** A level changes by at most this factor in a step, so that the trajectory can follow. */
    private static final double FASTEST = 5;

    /** The levels have settled when changing them would gain less deviance than this. */
    private static final double SETTLED = 0.5;

    /** Toward no disturbance the plain rule creeps, so with fewer degrees of freedom left its step is taken twice. */
    private static final double FEW_DEGREES = 10;

    /** Fewer degrees of freedom than this are what rounding leaves of none. */
    private static final double NO_FREEDOM = 1e-6;

    /** A fit that keeps the levels as they are. */
    public static NoiseFit fixed(Noise noise) {
        return new NoiseFit(noise, noise);
    }

    public Likelihood fit(HorizonProblem problem, int maxIterations) {
        GaussNewton method = new GaussNewton(problem);
        Likelihood result = new Likelihood(problem, Double.POSITIVE_INFINITY, 0);
        for (int iteration = 1; iteration <= maxIterations && method.step(); iteration++) {
            if (!Double.isFinite(method.objective())) {
                continue;
            }
            result = new Likelihood(
                    method.problem(), method.objective() + method.sweep().logDeterminant(), iteration);
            double gain = lowest.equals(highest) || !method.tookWholeStep() ? 0 : update(method);
            if (gain < SETTLED && method.distance() < StructuredSolver.STANDARD.tolerance()) {
                break;
            }
        }
        return result;
    }

    /** Moves the levels, and returns about how much deviance that gains. */
    private double update(GaussNewton method) {
        HorizonProblem problem = method.problem();
        Trajectory trajectory = problem.guess();
        Noise noise = problem.noise();
        Leverage leverage = new Leverage(problem, method.trail());
        WorkClock.advance(SweepCost.of(problem.library().variables(), trajectory, 0));
        double[] sensor = noise.sensor().clone();
        double[] disturbance = noise.disturbance().clone();
        double gain = 0;
        for (int state = 0; state < sensor.length; state++) {
            double squares = trajectory.squaredError(state, disturbance.length) / (sensor[state] * sensor[state]);
            gain += move(
                    sensor,
                    state,
                    squares,
                    trajectory.samples(state) - leverage.sensor[state],
                    lowest.sensor(),
                    highest.sensor());
        }
        for (int v = 0; v < disturbance.length; v++) {
            gain += move(
                    disturbance,
                    v,
                    problem.squaredJumps(v),
                    leverage.disturbance[v],
                    lowest.disturbance(),
                    highest.disturbance());
        }
        method.reweigh(new Noise(sensor, disturbance, noise.spread(), noise.stochastic()));
        return gain;
    }

    private static double move(double[] levels, int i, double squares, double freedom, double[] low, double[] high) {
        double ratio = squares / Math.max(freedom, NO_FREEDOM);
        double factor = freedom < FEW_DEGREES && ratio < 1 ? ratio : Math.sqrt(ratio);
        double moved = levels[i] * Math.max(1 / FASTEST, Math.min(FASTEST, factor));
        moved = Math.max(low[i], Math.min(high[i], moved));
        double gain = (squares - freedom) * 2 * Math.log(moved / levels[i]);
        levels[i] = moved;
        return gain;
    }
}
