package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.OnlineThresholds.AT_REST;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.STIRRED;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.Predictor;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Mesher;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The moving-horizon estimator. Each solve starts from the last, and an element that leaves the horizon enters the
 * arrival cost, once.
 *
 * @param setup what was worked out in learning
 * @param horizon the elements of the last solve, with its trajectory
 * @param until the time up to which readings have been taken in
 */
record HorizonEstimator(
        EstimatorSetup setup, Trajectory horizon, double[] coefficients, ArrivalCost arrival, double until) {

    /** The estimate forgets over about this many horizons of movement: long for precision, yet it follows wear. */
    private static final double MEMORY = 30;

    /** An estimator that carries on where a search ended. */
    static HorizonEstimator of(TextbookFit finding) {
        HorizonProblem solved = finding.solved();
        HorizonEstimator whole = new HorizonEstimator(
                EstimatorSetup.of(finding),
                solved.guess(),
                solved.coefficients(),
                solved.arrival(),
                Math.nextUp(solved.guess().end()));
        return whole.leaving(
                solved,
                whole.until - Math.min(whole.setup.length(), solved.guess().duration() / 4),
                false);
    }

    HorizonProblem problem(Plant plant, Noise noise) {
        return new HorizonProblem(
                plant.library(),
                CollocationScheme.STANDARD,
                setup.terms(),
                plant.constraints(),
                noise,
                arrival,
                horizon,
                coefficients);
    }

    /** The horizon moved on to {@code end}: old elements are in the arrival cost, new ones have a first guess. */
    HorizonEstimator advance(Plant plant, Noise noise, Run clean, double end) {
        boolean joined = horizon.length() > 0 && horizon.end() >= until - 1e-6 * setup.elementLength();
        Trajectory fresh = new Mesher(plant.variables(), setup.survey())
                .mesh(clean, until, end, setup.elementLength(), joined, false);
        HorizonEstimator moved = fresh.length() == 0
                ? this
                : leaving(problem(plant, noise), end - setup.length() - setup.stride() / 8, isAtRest());
        return new HorizonEstimator(setup, moved.horizon.plus(fresh), coefficients, moved.arrival, end);
    }

    private HorizonEstimator leaving(HorizonProblem solved, double start, boolean atRest) {
        int first = horizon.firstFrom(start);
        if (first == 0) {
            return this;
        }
        ArrivalCost next = Sweep.arrivalAt(solved, first);
        // At rest nothing is learnt and so nothing is forgotten: the model is held, and its uncertainty cannot wind up.
        double kept = Math.exp(-horizon.slice(0, first).duration() / (MEMORY * setup.length()));
        Evidence past = atRest ? arrival.past() : next.past().plus(arrival.past(), kept - 1);
        return new HorizonEstimator(
                setup, horizon.slice(first, horizon.length()), coefficients, next.withPast(past), until);
    }

    /** What the readings before the horizon say of the coefficients. */
    Evidence past() {
        return arrival.past();
    }

    /** Whether the horizon holds readings from after a time. */
    boolean reachesBeyond(double time) {
        return horizon.length() > 0 && horizon.end() > time;
    }

    /** An estimator whose horizon begins again at a time, and that knows only the past. */
    HorizonEstimator emptiedAt(double time) {
        return new HorizonEstimator(setup, Trajectory.EMPTY, past().fit().coefficients(), ArrivalCost.of(past()), time);
    }

    HorizonEstimator with(Review next) {
        return new HorizonEstimator(setup.with(next), horizon, coefficients, arrival, until);
    }

    HorizonEstimator solved(HorizonProblem optimum) {
        return new HorizonEstimator(setup, optimum.guess(), optimum.coefficients(), arrival, until);
    }

    /** An estimator whose horizon is cut to the part from {@code onset} on, with only {@code past} known before it. */
    HorizonEstimator restarted(HorizonProblem later, double onset, Evidence past) {
        Trajectory kept = horizon.slice(horizon.firstFrom(onset), horizon.length());
        return new HorizonEstimator(
                setup,
                kept.following(CollocationScheme.STANDARD, later.guess()),
                later.coefficients(),
                ArrivalCost.of(past),
                until);
    }

    /** Whether no state moves much within the horizon. */
    boolean isAtRest() {

        for (int state = 0; state < setup.survey().profiles().size(); state++) {
            int variable = state;
            double[] starts = Arrays.stream(horizon.nodes())
                    .mapToDouble(nodes -> nodes[variable])
                    .toArray();
            SignalProfile profile = setup.survey().profile(state);
            if (profile.moves() && Statistics.variance(starts) > Math.pow(stillness(profile), 2)) {
                return false;
            }
        }
        return true;
    }

    private double stillness(SignalProfile profile) {
        double trembling =
                setup.noise().stochastic() ? Math.min(STIRRED * profile.noise(), profile.spread() / STIRRED) : 0;
        return Math.max(AT_REST * profile.spread(), trembling);
    }

    /** The terms worth scoring. A plant that only trembles with its disturbances cannot show a new one. */
    int[] candidates() {
        return setup.noise().stochastic() && isAtRest() ? setup.terms() : setup.usable();
    }

    /** The model run on for half a horizon from the newest state, with the inputs held. */
    Trajectory forecast(Plant plant) {
        if (horizon.length() == 0) {
            return horizon;
        }
        Element last = horizon.element(horizon.length() - 1);
        int inputs = plant.variables().inputs().size();
        int size = plant.variables().size();
        double[] held = new double[last.inputs().length];
        Arrays.setAll(held, at -> last.inputs()[held.length - inputs + at % inputs]);
        double[] end = horizon.nodes()[horizon.length() - 1];
        double[] level = new double[end.length];
        Arrays.setAll(level, at -> end[end.length - size + at % size]);
        double[][] nodes = new double[(int) Math.ceil(setup.length() / 2 / setup.elementLength())][];
        Arrays.fill(nodes, level);
        List<Element> ahead = IntStream.range(0, nodes.length)
                .mapToObj(e -> new Element(
                        last.end() + e * setup.elementLength(),
                        setup.elementLength(),
                        true,
                        new ReducedSamples[0],
                        held))
                .toList();
        return new Predictor(problem(plant, setup.noise()).startingAt(new Trajectory(ahead, nodes), coefficients))
                .predict(coefficients, 0, nodes.length);
    }
}
