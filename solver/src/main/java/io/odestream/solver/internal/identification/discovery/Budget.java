package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.selection.Selector;

/**
 * The work that one search may do, counted in multiplications so that the same data always give the same result. The
 * costly steps of a search go through here, and each of its loops ends early once the budget is spent.
 */
public final class Budget {
    /** For a whole recording: about twenty-five seconds of one core. */
    public static final double RECORDING = 8e10;

    /** For each of the many searches of a stream, which its other samples wait for. */
    public static final double STREAM = 1.2e10;

    /** What an element costs however small the plant, in multiplications' worth of time. */
    private static final double OVERHEAD = 8000;

    /** A fit also makes a backward pass and works out leverages, and a prediction solves each element several times. */
    private static final double SWEEPS_IN_AN_ITERATION = 2;

    private static final double SWEEPS_IN_A_PREDICTION = 4;

    private final Work work;
    private final double total;
    private double limit;
    private double spent;
    private boolean cutShort;

    Budget(Work work, double total) {
        this.work = work;
        this.total = total;
        limit = total;
    }

    /** Lets the steps that follow go on until this share of the whole is spent. */
    void allowUpTo(double share) {
        limit = share * total;
    }

    /** Whether another step may begin. */
    boolean remains() {
        return covers(0);
    }

    /** Whether a step of some cost may begin. */
    boolean covers(double cost) {
        cutShort |= spent + cost >= limit;
        return spent + cost < limit;
    }

    /** Whether a step has been refused since the last call. */
    boolean wasCutShort() {
        boolean was = cutShort;
        cutShort = false;
        return was;
    }

    double total() {
        return total;
    }

    /** The cost of one sweep with so many columns. */
    static double ofSweep(Variables variables, Trajectory mesh, int columns) {
        double size = variables.size();
        double unknowns = CollocationScheme.STANDARD.points() * size;
        double width = columns + size;
        double rows = 0;
        for (Element element : mesh.elements()) {
            for (ReducedSamples readings : element.readings()) {
                rows += readings.rows().length;
            }
        }
        return rows * width * (width / 2 + 4 * size)
                + mesh.length() * (OVERHEAD + unknowns * unknowns * (unknowns / 3 + width) + 8 * size * size * width);
    }

    private static double ofSweep(HorizonProblem problem, int columns) {
        return ofSweep(problem.library().variables(), problem.guess(), columns);
    }

    /** Fits a problem, with fewer iterations than asked if the budget ends first, but never fewer than three. */
    Likelihood fit(NoiseFit levels, HorizonProblem problem, int iterations) {
        double each = SWEEPS_IN_AN_ITERATION * ofSweep(problem, problem.terms().length);
        Likelihood fitted = levels.fit(
                problem,
                covers(each * iterations)
                        ? iterations
                        : (int) Math.min(iterations, Math.max(3, (limit - spent) / each)));
        spent += each * Math.max(fitted.iterations(), 1);
        work.countIterations(fitted.iterations());
        return fitted;
    }

    Evidence evidence(HorizonProblem problem, int[] columns) {
        spent += ofSweep(problem, columns.length);
        return new Sweep(problem, columns).evidence();
    }

    int[] select(Selector selector, Evidence evidence, int[] start) {
        int[] chosen = selector.select(evidence, start);
        double equations = selector.plant().variables().states().size();
        double own = evidence.terms().length / equations;
        double taken = Math.max(start.length, chosen.length) / equations + 3;
        // Each equation descends from about as many starts as it has terms, by moves that compare all pairs.
        spent += equations * (20 * taken * taken * own * own + 4 * chosen.length * Math.pow(own + chosen.length, 2))
                + 20 * taken * Math.pow(chosen.length, 3);
        return chosen;
    }

    /** Counts a prediction of held-out data. */
    void countPrediction(HorizonProblem problem) {
        spent += SWEEPS_IN_A_PREDICTION * ofSweep(problem, problem.terms().length);
    }
}
