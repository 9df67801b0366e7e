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

    /** M at the start of the element that was visited last. */
    private double[][] following;

    public DeterminantSlope(HorizonProblem problem, int[] columns) {
        this.problem = problem;
        this.columns = columns;
        size = problem.library().variables().size();
        dynamics = new Dynamics(problem.library(), columns, columns, 1);
        integrals = new double[problem.guess().length()][size * size];
        following = new double[size][size];
        trail = new Trail(problem);
        Sweep sweep = new Sweep(problem);
        sweep.restart(problem.with(problem.noise().asWeights()), trail);
        sweep.evidence();
        strength = strength(new Leverage(problem, trail, this::integrate));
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
        double[][] earlier = rootOfEarlierInformation(element);
        double[][] atStart = product(product(covariance, square((i, j) -> earlier[j][i])), earlier);
        double[][] start = square((i, j) -> (i == j ? 1 : 0) - atStart[i][j]);
        double[][] transition = transition(element);
        double[][] end = problem.guess().continues(element + 1)
                ? product(product(transition, gain), following)
                : new double[size][size];
        double before = readingsAt(problem.guess().element(element));
        double[][] sum = new double[size][size];
        addSpan(sum, start, transition, before, 1);
        addSpan(sum, end, transition, 1 - before, -1);
        double length = problem.guess().element(element).length();
        Arrays.setAll(integrals[element], at -> length * sum[at % size][at / size]);
        following = start;
    }

    /** Adds the integral over a share of an element, forward or backward from one end. Between readings M' = JM − MJ. */
    private void addSpan(double[][] sum, double[][] atEdge, double[][] transition, double share, int direction) {
        double[][] left = product(transition, atEdge);
        double[][] right = product(atEdge, transition);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                sum[i][j] += share * (atEdge[i][j] + direction * share / 2 * (left[i][j] - right[i][j]));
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

    private double[][] rootOfEarlierInformation(int element) {
        ArrivalCost arrival = problem.arrival();
        if (element == 0 && arrival.leadsInto(problem.guess().element(0))) {
            return square((i, j) -> arrival.rows()[i][trail.constant + 1 + j]);
        }
        return square((i, j) -> j >= i && problem.guess().continues(element) ? trail.filtered(element - 1, i, j) : 0);
    }

    /** ∂(the element's end) / ∂(its start). */
    private double[][] transition(int element) {
        return square((i, j) -> {
            double sum = 0;
            for (int k = 0; k <= problem.scheme().points(); k++) {
                sum += problem.scheme().endWeight(k) * trail.sensitivity(element, k, i, j);
            }
            return sum;
        });
    }

    private double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                Rows.add(product[i], left[i][k], right[k], 0, size);
            }
        }
        return product;
    }

    private interface Entries {
        double at(int row, int column);
    }

    private double[][] square(Entries entries) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = entries.at(i, j);
            }
        }
        return matrix;
    }
}
