package io.odestream.solver.internal.results.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs (lanes) of one model that move from row to row together. An {@link Explicit} method takes them as one
 * system, so they share the work on inputs and step sizes. Where it cannot cross an interval in a few steps, as when the
 * model is stiff or a run blows up, {@link Rosenbrock} takes each run over that interval alone, and keeps
 * the runs that it finds hard until they are easy again.
 */
final class Ensemble {
    /** While the explicit method keeps failing it is tried ever more seldom, but at least once in so many intervals. */
    private static final int LONGEST_PAUSE = 128;

    private final Scenario scenario;
    private final int lanes;
    private final RightHandSide slopes;
    private final RightHandSide outputs;
    private final List<Past> pasts = new ArrayList<>();
    private final Explicit explicit;
    private final Rosenbrock implicit;
    private final Rosenbrock.Lane[] runs;
    private final double[] blowUpTimes;
    private double[] states;
    private int knot;
    private long evaluations;
    private int pause;
    private int nextExplicitKnot;

    /** Runs at the scenario's first row, each with its own coefficients and its own start. */
    Ensemble(Scenario scenario, double[][] coefficients, double[][] starts, StepAllowance allowance) {
        this.scenario = scenario;
        lanes = coefficients.length;
        slopes = RightHandSide.of(scenario, scenario.system().slopes(), lanes);
        outputs = RightHandSide.of(scenario, scenario.system().outputs(), lanes);
        implicit = new Rosenbrock(scenario, allowance.stepsPerInterval());
        runs = new Rosenbrock.Lane[lanes];
        for (int lane = 0; lane < lanes; lane++) {
            Past past = scenario.pastOf(starts[lane]);
            if (scenario.longestDelayOfAState() > 0) {
                pasts.add(past);
            }
            slopes.setRun(lane, coefficients[lane], past);
            outputs.setRun(lane, coefficients[lane], past);
            runs[lane] = new Rosenbrock.Lane(coefficients[lane], starts[lane], past, allowance.spareSteps());
        }
        states = new double[scenario.size() * lanes];
        Arrays.setAll(states, at -> starts[at % lanes][at / lanes]);
        blowUpTimes = filled(lanes, Double.NaN);
        double[] allowed = new double[states.length];
        Arrays.setAll(allowed, at -> allowance.tolerance() * scenario.scale()[at / lanes]);
        boolean remembers = !scenario.system().lags().isEmpty()
                || scenario.system().ports().stream().anyMatch(port -> port.delay() > 0);
        explicit = remembers ? new FifthOrder(this::writeSlopes, allowed) : new EighthOrder(this::writeSlopes, allowed);
    }

    static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** Moves all runs forward to a row. */
    void advanceTo(int target) {
        for (int end = scenario.drive().knotOf(target); knot < end; knot++) {
            if (states.length > 0) {
                scenario.drive().enter(knot);
                crossInterval();
            }
            for (int lane = 0; lane < pasts.size(); lane++) {
                pasts.get(lane).add(stateOf(lane));
            }
        }
    }

    /**
     * The signal of each equation at the current row, at {@code equation * lanes + lane}. It is NaN once a run has blown up,
     * and where an equation of order 0 has no value.
     */
    double[] signals() {
        double[] signals = outputs.atKnot(knot, states);
        Arrays.setAll(signals, at -> isAlive(at % lanes) && Double.isFinite(signals[at]) ? signals[at] : Double.NaN);
        return signals;
    }

    private double[] stateOf(int lane) {
        double[] state = new double[scenario.size()];
        Arrays.setAll(state, i -> states[i * lanes + lane]);
        return state;
    }

    /** A variable of one run at the current row; NaN once the run has blown up. */
    double value(int variable, int lane) {
        return isAlive(lane) ? states[variable * lanes + lane] : Double.NaN;
    }

    boolean isAlive(int lane) {
        return Double.isNaN(blowUpTimes[lane]);
    }

    double blowUpTime(int lane) {
        return blowUpTimes[lane];
    }

    int alive() {
        return (int) IntStream.range(0, lanes).filter(this::isAlive).count();
    }

    /** What draws may spend, given what these runs have needed so far. */
    StepAllowance allowanceForDraws() {
        return StepAllowance.forDraws(implicit.steps(), (double) evaluations / Math.max(knot, 1));
    }

    private boolean isEasy(int lane) {
        return isAlive(lane) && !runs[lane].isHard();
    }

    private void crossInterval() {
        boolean worthTrying =
                knot >= nextExplicitKnot && IntStream.range(0, lanes).anyMatch(this::isEasy);
        double[] reached = worthTrying ? tryExplicit() : null;
        double[] next = reached == null ? states.clone() : reached;
        for (int lane = 0; lane < lanes; lane++) {
            if (isAlive(lane) && (reached == null || !isEasy(lane) || !isWithinLimits(reached, lane))) {
                crossImplicitly(lane, next);
            }
        }
        states = next;
    }

    private double @Nullable [] tryExplicit() {
        long before = evaluations;
        double[] reached = explicit.cross(states);
        if (reached == null) {
            evaluations = before;
            pause = Math.min(2 * pause + 1, LONGEST_PAUSE);
            nextExplicitKnot = knot + pause;
        } else {
            pause = 0;
        }
        return reached;
    }

    private boolean isWithinLimits(double[] all, int lane) {
        for (int i = 0; i < scenario.size(); i++) {
            if (!scenario.allows(i, all[i * lanes + lane])) {
                return false;
            }
        }
        return true;
    }

    private void crossImplicitly(int lane, double[] next) {
        double[] state = stateOf(lane);
        double reached = implicit.advance(runs[lane], state);
        if (reached < 1) {
            blowUpTimes[lane] = scenario.drive().time(reached);
        }
        for (int i = 0; i < state.length; i++) {
            next[i * lanes + lane] = state[i];
        }
    }

    /** A run that is hard or has blown up stands still here, so that it does not hold back the others. */
    private void writeSlopes(double tau, double[] all, double[] derivatives) {
        evaluations++;
        slopes.write(tau, all, derivatives);
        for (int lane = 0; lane < lanes; lane++) {
            for (int at = lane; !isEasy(lane) && at < derivatives.length; at += lanes) {
                derivatives[at] = 0;
            }
        }
    }
}
