package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.pacing.Pause;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The forward pass over a horizon, linearised at the problem's starting point: a square-root information filter (Paige
 * and Saunders, 1977) that carries the coefficients as unknown columns. It eliminates one element's state after another
 * by Givens rotations, and what is left of each measurement row is a whitened innovation, affine in the coefficients.
 * Their squares sum to the {@link Evidence}. The work is linear in the elements and does not depend on the sample rate.
 */
public final class Sweep {
    /** A free first state is tied to its guess by this many spreads: enough to keep an unseen state defined. */
    private static final double FREE_START = 1e3;

    private final int[] columns;
    private final int size;
    private final int constant;
    private final int width;
    private final ElementMap map;
    private final Gram gram;
    private final double[] endWeights;
    private final double[] transition;
    private HorizonProblem problem;
    private @Nullable Trail trail;
    private @Nullable DeterminantSlope slope;

    /** What is known of the current element's first node, and of the next element's, as upper triangles. */
    private double[][] known;

    private double[][] next;
    private int position;
    private double logDeterminant;

    /** For each measured state and element, the whitened innovation of the element's mean reading. */
    private double[][] innovations = new double[0][];

    /** A sweep with the problem's own terms as columns. */
    public Sweep(HorizonProblem problem) {
        this(problem, problem.terms());
    }

    /** A sweep with more columns than the problem has terms; such a problem can have no past. */
    public Sweep(HorizonProblem problem, int[] columns) {
        this.problem = problem;
        this.columns = columns;
        size = problem.library().variables().size();
        constant = columns.length;
        width = constant + 1 + size;
        map = new ElementMap(problem, columns);
        gram = new Gram(columns, width);
        endWeights = new double[problem.scheme().points() + 1];
        Arrays.setAll(endWeights, problem.scheme()::endWeight);
        transition = new double[width + size];
        known = new double[size][width + size];
        next = new double[size][width + size];
        restart(problem, null);
    }

    /** Goes back to the beginning, for the same terms at another starting point, and records the pass in a trail. */
    void restart(HorizonProblem other, @Nullable Trail record) {
        problem = other;
        trail = record;
        position = 0;
        logDeterminant = 0;
        if (innovations.length == 0 || innovations[0].length != other.guess().length()) {
            innovations =
                    new double[other.noise().sensor().length][other.guess().length()];
        }
    }

    /** The evidence of all remaining elements, without the arrival cost's own. */
    public Evidence evidence() {
        return evidenceUntil(problem.guess().length());
    }

    /** Passes the elements before {@code end}, and returns their evidence given those that were passed before. */
    public Evidence evidenceUntil(int end) {
        Pause.offer();
        int first = position;
        if (first == 0) {
            // It makes a pass of its own, which must be over before this one writes to the thread's trail.
            slope = problem.noise().stochastic() ? new DeterminantSlope(problem, columns) : null;
        }
        Trajectory trajectory = problem.guess();
        for (; position < end; position++) {
            Element element = trajectory.element(position);
            double[] nodes = trajectory.nodes()[position];
            if (!trajectory.continues(position)) {
                begin(element, nodes);
            }
            map.linearise(element, nodes, problem.coefficients());
            measure(element, nodes);
            advance(element, nodes);
        }
        Evidence evidence = gram.drain(problem.coefficients());
        return slope == null ? evidence : evidence.plus(slope.between(first, end));
    }

    /** The arrival cost of a horizon that begins at element {@code first}: the problem's own, and the elements before. */
    public static ArrivalCost arrivalAt(HorizonProblem problem, int first) {
        Sweep sweep = new Sweep(problem);
        Evidence past = sweep.evidenceUntil(first).plus(problem.arrival().past());
        double[] state = new double[sweep.size];
        double[][] rows = new double[sweep.size][];
        for (int i = 0; i < sweep.size; i++) {
            state[i] = sweep.following(first - 1, i);
            rows[i] = Arrays.copyOf(sweep.known[i], sweep.width);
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
        ArrivalCost arrival = problem.arrival();
        for (int i = 0; i < size; i++) {
            double[] row = known[i];
            Arrays.fill(row, 0);
            if (position == 0 && arrival.leadsInto(element)) {
                System.arraycopy(arrival.rows()[i], 0, row, 0, width);
                int[] terms = problem.terms();
                for (int c = 0; c < constant; c++) {
                    row[constant] -= row[c]
                            * (problem.coefficients()[terms[c]] - arrival.past().centre()[terms[c]]);
                }
                for (int v = 0; v < size; v++) {
                    row[constant] -= row[constant + 1 + v] * (nodes[v] - arrival.state()[v]);
                }
            } else {
                row[constant + 1 + i] = 1 / (FREE_START * problem.noise().spread()[i]);
            }
        }
    }

    private void measure(Element element, double[] nodes) {
        for (int state = 0; state < innovations.length; state++) {
            ReducedSamples readings = element.readings()[state];
            double weight = 1 / problem.noise().sensor()[state];
            innovations[state][position] = 0;
            for (int r = 0; r < readings.rows().length; r++) {
                double[] reading = readings.rows()[r];
                double[] row = gram.next();
                map.combine(reading, state, weight, row);
                row[constant] = weight * ReducedSamples.error(reading, nodes, state, size) - row[constant];
                for (int i = 0; i < size; i++) {
                    Rows.rotate(known[i], row, constant + 1 + i, width);
                }
                if (r == 0) {
                    innovations[state][position] = row[constant];
                }
                gram.take();
            }
            gram.addMisfit(readings.residual() * weight * weight);
            logDeterminant -= 2 * readings.count() * Math.log(weight);
        }
    }

    /** Eliminates the element's first node against the jump to the next element's. */
    private void advance(Element element, double[] nodes) {
        for (double[] row : next) {
            Arrays.fill(row, 0);
        }
        double determinant = 1;
        for (int i = 0; i < size; i++) {
            double weight = 1 / problem.noise().jump(i, element);
            map.combine(endWeights, i, -weight, transition);
            transition[constant] = weight * (end(nodes, i) - following(position, i)) - transition[constant];
            transition[width + i] = weight;
            for (int v = 0; v < size; v++) {
                Rows.rotate(known[v], transition, constant + 1 + v, width + size);
            }
            for (int v = 0; v < size; v++) {
                Rows.rotate(next[v], transition, width + v, width + size);
            }
        }
        boolean last = !problem.guess().continues(position + 1);
        for (int i = 0; i < size; i++) {
            determinant *= known[i][constant + 1 + i] * problem.noise().jump(i, element);
            determinant *= last ? next[i][width + i] * problem.noise().spread()[i] : 1;
        }
        logDeterminant += 2 * Math.log(determinant);
        if (trail != null) {
            trail.record(position, map.rows, known, next);
        }
        for (double[] row : next) {
            System.arraycopy(row, width, row, constant + 1, size);
            Arrays.fill(row, width, width + size, 0);
        }
        double[][] spare = known;
        known = next;
        next = spare;
    }

    /** The guess of a variable just after an element: the next element's start, or else the element's own end. */
    private double following(int element, int variable) {
        Trajectory trajectory = problem.guess();
        return trajectory.continues(element + 1)
                ? trajectory.nodes()[element + 1][variable]
                : end(trajectory.nodes()[element], variable);
    }

    private double end(double[] nodes, int variable) {
        double end = 0;
        for (int k = 0; k < endWeights.length; k++) {
            end += endWeights[k] * nodes[k * size + variable];
        }
        return end;
    }
}
