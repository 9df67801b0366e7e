package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.algebra.pacing.WorkClock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The forward pass over a horizon, linearised at the problem's starting point: a square-root information filter (Paige
 * and Saunders, 1977) that carries the coefficients as unknown columns. It eliminates one element's state after another
 * by Givens rotations, and what is left of each measurement row is a whitened innovation, affine in the coefficients.
 * Their squares sum to the {@link Evidence}. The work is linear in the elements and does not depend on the sample rate.
 * Its rows have the {@link RowLayout}.
 */
public final class Sweep {
    /** A free first state is tied to its guess by this many spreads: enough to keep an unseen state defined. */
    private static final double FREE_START = 1e3;

    private final int[] columns;
    private final RowLayout layout;
    private final int size;
    private final ElementMap map;
    private final TermColumns terms;
    private final Gram gram;
    private final double[] endWeights;
    private final double[][] readingRows;
    private final double[] transition;
    private final double[] jumps;
    private final double[] logVariances;
    private HorizonProblem problem;
    private @Nullable Trail trail;
    private @Nullable DeterminantSlope slope;

    /** What is known of the current element's first node, and of the next element's, as upper triangles. */
    private final double[][] known;

    private final double[][] next;
    private int position;
    private double logDeterminant;

    /** For each measured state and element, the whitened innovation of the element's mean reading. */
    private final double[][] innovations;

    /** A sweep with the problem's own terms as columns. */
    public Sweep(HorizonProblem problem) {
        this(problem, problem.terms());
    }

    /** A sweep with more columns than the problem has terms; such a problem can have no past. */
    public Sweep(HorizonProblem problem, int[] columns) {
        this.problem = problem;
        this.columns = columns;
        terms = TermColumns.of(problem, columns);
        layout = terms.layout();
        size = layout.size();
        map = new ElementMap(problem, columns, terms);
        gram = new Gram(columns, terms);
        endWeights = new double[layout.points() + 1];
        Arrays.setAll(endWeights, problem.scheme()::endWeight);
        int states = problem.noise().sensor().length;
        readingRows = new double[states * (layout.points() + 1)][layout.next()];
        transition = new double[layout.width()];
        jumps = new double[size];
        logVariances = new double[states];
        known = new double[size][layout.width()];
        next = new double[size][layout.width()];
        innovations = new double[states][problem.guess().length()];
    }

    /** A trail with room for a pass of this sweep. */
    Trail newTrail() {
        return new Trail(problem, terms);
    }

    /**
     * Passes all elements anew, for the same terms and elements at another starting point, and records the pass. The
     * evidence lacks the {@link DeterminantSlope}, which can then be read from the trail.
     */
    Evidence retrace(HorizonProblem other, Trail record) {
        problem = other;
        trail = record;
        position = 0;
        logDeterminant = 0;
        return pass(other.guess().length());
    }

    /** The evidence of all remaining elements, without the arrival cost's own. */
    public Evidence evidence() {
        return evidenceUntil(problem.guess().length());
    }

    /** Passes the elements before {@code end}, and returns their evidence given those that were passed before. */
    public Evidence evidenceUntil(int end) {
        int first = position;
        if (first == 0 && problem.noise().stochastic()) {
            slope = new DeterminantSlope(problem, columns);
        }
        Evidence evidence = pass(end);
        return slope == null ? evidence : evidence.plus(slope.between(first, end));
    }

    private Evidence pass(int end) {
        Pause.offer();
        WorkClock.advance(SweepCost.of(size, problem.guess(), position, end, columns.length));
        Trajectory trajectory = problem.guess();
        Arrays.setAll(logVariances, state -> 2 * Math.log(problem.noise().sensor()[state]));
        for (; position < end; position++) {
            Element element = trajectory.element(position);
            double[] nodes = trajectory.nodes()[position];
            if (!trajectory.continues(position)) {
                begin(element, nodes);
            }
            map.linearise(problem, position);
            measure(element, nodes);
            advance(element, nodes);
            carry();
        }
        return gram.drain(problem.coefficients());
    }

    /** The arrival cost of a horizon that begins at element {@code first}: the problem's own, and the elements before. */
    public static ArrivalCost arrivalAt(HorizonProblem problem, int first) {
        Sweep sweep = new Sweep(problem);
        Evidence past = sweep.evidenceUntil(first).plus(problem.arrival().past());
        int count = sweep.columns.length;
        double[] state = new double[sweep.size];
        double[][] rows = new double[sweep.size][];
        for (int i = 0; i < sweep.size; i++) {
            state[i] = sweep.following(first - 1, i);
            rows[i] = new double[count + 1 + sweep.size];
            sweep.terms.expand(sweep.known[i], rows[i]);
            System.arraycopy(sweep.known[i], sweep.layout.first(), rows[i], count + 1, sweep.size);
        }
        return new ArrivalCost(past, state, rows);
    }

    /** Minus twice the log of the likelihood of the passed elements with the trajectory integrated out, less χ². */
    public double logDeterminant() {
        return logDeterminant;
    }

    /** One state's whitened innovations at the starting coefficients, by element; zero where there is no reading. */
    public double[] innovations(int state) {
        return innovations[state];
    }

    private void begin(Element element, double[] nodes) {
        boolean arrives = position == 0 && problem.arrival().leadsInto(element);
        for (int i = 0; i < size; i++) {
            Arrays.fill(known[i], 0);
            if (arrives) {
                arrive(i, nodes);
            } else {
                terms.start(i, new double[columns.length], known[i]);
                known[i][layout.first() + i] = 1 / (FREE_START * problem.noise().spread()[i]);
            }
        }
    }

    /** Takes over one row of the arrival cost, moved from the cost's own centre to the starting point. */
    private void arrive(int i, double[] nodes) {
        ArrivalCost arrival = problem.arrival();
        double[] row = arrival.rows()[i];
        int[] own = problem.terms();
        double target = row[own.length];
        for (int c = 0; c < own.length; c++) {
            target -= row[c] * (problem.coefficients()[own[c]] - arrival.past().centre()[own[c]]);
        }
        for (int v = 0; v < size; v++) {
            target -= row[own.length + 1 + v] * (nodes[v] - arrival.state()[v]);
        }
        terms.start(i, row, known[i]);
        known[i][layout.constant()] = target;
        System.arraycopy(row, own.length + 1, known[i], layout.first(), size);
    }

    private void measure(Element element, double[] nodes) {
        int constant = layout.constant();
        int count = 0;
        for (int state = 0; state < innovations.length; state++) {
            ReducedSamples readings = element.readings()[state];
            double weight = 1 / problem.noise().sensor()[state];
            int mean = count;
            for (double[] reading : readings.rows()) {
                double[] row = readingRows[count];
                map.combine(reading, state, weight, row);
                row[constant] = weight * ReducedSamples.error(reading, nodes, state, size) - row[constant];
                if (trail != null) {
                    trail.recordReading(position, count, row);
                }
                eliminate(known, layout.first(), row);
                count++;
            }
            innovations[state][position] = count > mean ? readingRows[mean][constant] : 0;
            gram.addMisfit(readings.residual() * weight * weight);
            logDeterminant += readings.count() * logVariances[state];
        }
        gram.add(readingRows, count);
    }

    /** Eliminates the element's first node against the jump to the next element's. */
    private void advance(Element element, double[] nodes) {
        int constant = layout.constant();
        for (double[] row : next) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < size; i++) {
            jumps[i] = problem.noise().jump(i, element);
            double weight = 1 / jumps[i];
            map.combine(endWeights, i, -weight, transition);
            transition[constant] = weight * (end(nodes, i) - following(position, i)) - transition[constant];
            for (int v = 0; v < size; v++) {
                transition[layout.next() + v] = v == i ? weight : 0;
            }
            if (trail != null) {
                trail.recordJump(position, i, transition);
            }
            eliminate(known, layout.first(), transition);
            eliminate(next, layout.next(), transition);
        }
        boolean last = !problem.guess().continues(position + 1);
        double determinant = 1;
        for (int i = 0; i < size; i++) {
            determinant *= known[i][layout.first() + i] * jumps[i];
            determinant *= last ? next[i][layout.next() + i] * problem.noise().spread()[i] : 1;
        }
        logDeterminant += 2 * Math.log(determinant);
        if (trail != null) {
            trail.record(position, map.rows, known, next);
        }
    }

    /** Rotates a row's entries for one node, whose columns begin at {@code node}, into that node's triangle. */
    private void eliminate(double[][] triangle, int node, double[] row) {
        for (int i = 0; i < size; i++) {
            RowOperations.rotate(triangle[i], row, node + i, row.length);
        }
    }

    /** Makes the next element's first node the current one. */
    private void carry() {
        terms.carry(next, known);
        for (int i = 0; i < size; i++) {
            known[i][layout.constant()] = next[i][layout.constant()];
            System.arraycopy(next[i], layout.next(), known[i], layout.first(), size);
            Arrays.fill(known[i], layout.next(), layout.width(), 0);
        }
    }

    /** The guess of a variable just after an element: the next element's start, or else the element's own end. */
    private double following(int element, int variable) {
        Trajectory trajectory = problem.guess();
        return trajectory.continues(element + 1)
                ? trajectory.nodes()[element + 1][variable]
                : end(trajectory.nodes()[element], variable);
    }

    private double end(double[] nodes, int variable) {
        return problem.scheme().end(nodes, size, variable);
    }
}
