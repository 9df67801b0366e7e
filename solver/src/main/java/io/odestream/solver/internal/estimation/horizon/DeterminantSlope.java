package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The slope, in the coefficients, of a {@link Sweep#logDeterminant()}. On a disturbed plant χ² alone favours too little
 * damping, since a less stable model follows noise more cheaply; where disturbances cause all the movement it finds none
 * at all. With this slope added, the fit is that of the marginal likelihood, which has no such bias.
 *
 * <pre>
 *   ∂ log det / ∂ξ = 2 ∫ trace(∂J/∂ξ M) dt,    M = (covariance of the state) × (information from later data)
 * </pre>
 *
 * J is the Jacobian of the equations. M is known at the ends of each element, and steps where its readings lie.
 */
public final class DeterminantSlope {
    /** Disturbances this many times their stated variance are a misfit, or a first guess that has not been fitted yet. */
    private static final double STRONGEST = 4;

    private final HorizonProblem problem;
    private final int[] columns;
    private final int size;
    private final Trail trail;
    private final Dynamics dynamics;
    private final double strength;

    /** For each element, the transpose of ∫ M dt, by rows. */
    private final double[][] integrals;

    /** M at the start of the element at hand, and at the start of the one that follows it. */
    private double[][] start;

    private double[][] following;

    /** M at the element's end. */
    private final double[][] end;

    /** ∂(the element's end) / ∂(its start). */
    private final double[][] transition;

    private final double[][] left;
    private final double[][] right;

    /** Makes a pass of its own, which takes the thread's {@link Trail}. */
    public DeterminantSlope(HorizonProblem problem, int[] columns) {
        this(problem, columns, trailOf(problem));
    }

    /** @param trail of a pass over this problem */
    DeterminantSlope(HorizonProblem problem, int[] columns, Trail trail) {
        this.problem = problem;
        this.columns = columns;
        this.trail = trail;
        size = trail.size;
        dynamics = new Dynamics(problem.library(), columns, columns, 1);
        integrals = new double[problem.guess().length()][size * size];
        start = new double[size][size];
        following = new double[size][size];
        end = new double[size][size];
        transition = new double[size][size];
        left = new double[size][size];
        right = new double[size][size];
        strength = strength(new Leverage(problem, trail, this::integrate));
    }

    private static Trail trailOf(HorizonProblem problem) {
        Sweep sweep = new Sweep(problem);
        Trail trail = sweep.newTrail();
        sweep.retrace(problem, trail);
        return trail;
    }

    /** The slope over some of the elements, as evidence with no curvature. */
    public Evidence between(int from, int to) {
        double[] byTerm = new double[problem.library().size()];
        for (int e = from; e < to; e++) {
            problem.evaluateAt(e, dynamics);
            dynamics.addWeightedPartials(integrals[e], 0, byTerm);
        }
        Evidence slope = Evidence.none(columns, problem.coefficients());
        Arrays.setAll(slope.gradient(), c -> -strength * byTerm[columns[c]]);
        return slope;
    }

    /**
     * The variance of the disturbances in these data, as a multiple of the stated one. The bias that is to be undone goes
     * with it, and vanishes on a plant that is switched off. About half of the fitted jumps is sensor noise.
     */
    private double strength(Leverage leverage) {
        double squares =
                IntStream.range(0, size).mapToDouble(problem::squaredJumps).sum();
        double freedom = Arrays.stream(leverage.disturbance).sum();
        return freedom > 0 ? Math.max(0, Math.min(STRONGEST, 2 * squares / freedom - 1)) : 0;
    }

    private void integrate(int element, double[][] covariance, double[][] gain) {
        findTransition(element);
        findEarlierInformation(element, left);
        multiply(covariance, left, right);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                start[i][j] = (i == j ? 1 : 0) - right[i][j];
            }
        }
        double length = problem.guess().element(element).length();
        double before = readingsAt(problem.guess().element(element));
        addSpan(integrals[element], start, length, before, 1);
        if (problem.guess().continues(element + 1)) {
            multiply(transition, gain, left);
            multiply(left, following, end);
            addSpan(integrals[element], end, length, 1 - before, -1);
        }
        double[][] spare = following;
        following = start;
        start = spare;
    }

    /** Adds the integral over a share of an element, forward or backward from one end. Between readings M' = JM − MJ. */
    private void addSpan(double[] transposed, double[][] atEdge, double length, double share, int direction) {
        multiply(transition, atEdge, left);
        multiply(atEdge, transition, right);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                transposed[j * size + i] +=
                        length * share * (atEdge[i][j] + direction * share / 2 * (left[i][j] - right[i][j]));
            }
        }
    }

    /** Where the readings of an element lie on average, from 0 to 1. */
    private double readingsAt(Element element) {
        double moment = 0;
        double total = 0;
        for (ReducedSamples readings : element.readings()) {
            for (int k = 0; readings.rows().length > 0 && k <= problem.scheme().points(); k++) {
                moment += readings.rows()[0][k] * problem.scheme().node(k);
                total += readings.rows()[0][k];
            }
        }
        return total > 0 ? moment / total : 0.5;
    }

    /** What the data before an element say of its first node. */
    private void findEarlierInformation(int element, double[][] information) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k <= j; k++) {
                    sum += earlierRoot(element, k, i) * earlierRoot(element, k, j);
                }
                information[i][j] = sum;
                information[j][i] = sum;
            }
        }
    }

    /** An entry of the upper triangle that is the root of that information. */
    private double earlierRoot(int element, int row, int column) {
        if (problem.guess().continues(element)) {
            return trail.filtered(element - 1, row, column);
        }
        ArrivalCost arrival = problem.arrival();
        return element == 0 && arrival.leadsInto(problem.guess().element(0))
                ? arrival.rows()[row][problem.terms().length + 1 + column]
                : 0;
    }

    private void findTransition(int element) {
        for (int i = 0; i < size; i++) {
            double scale = -1 / trail.jump(element, i, size + i);
            for (int j = 0; j < size; j++) {
                transition[i][j] = scale * trail.jump(element, i, j);
            }
        }
    }

    private void multiply(double[][] first, double[][] second, double[][] product) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += first[i][k] * second[k][j];
                }
                product[i][j] = sum;
            }
        }
    }
}
