package io.odestream.solver.internal.algebra.collocation;

import java.util.Arrays;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Collocation on the unit element. A state is the polynomial through K + 1 nodes: node 0 at τ = 0 and the K collocation
 * points, where the differential equation must hold. See Biegler, Nonlinear Programming (2010), chapter 10.
 */
public final class CollocationScheme {
    /** Four Radau points: order 7 at element ends, and stable however stiff the plant. */
    public static final CollocationScheme STANDARD = radau(4);

    private final double[] nodes;
    private final double[][] slopes;
    private final double[] endWeights;

    private CollocationScheme(double[] nodes) {
        this.nodes = nodes;
        int count = nodes.length;
        slopes = new double[count][count];
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < count; j++) {
                if (j != k) {
                    slopes[k][j] = productOfGaps(k) / (productOfGaps(j) * (nodes[k] - nodes[j]));
                    slopes[k][k] -= slopes[k][j];
                }
            }
        }
        endWeights = new double[count];
        Arrays.setAll(endWeights, j -> basis(j, 1));
    }

    /** The last point is the element's end. */
    public static CollocationScheme radau(int points) {
        double[] nodes = withRoots(tau -> legendre(points, tau) - legendre(points - 1, tau), points, points - 1);
        nodes[points] = 1;
        return new CollocationScheme(nodes);
    }

    /** All points are inside the element. */
    public static CollocationScheme legendre(int points) {
        return new CollocationScheme(withRoots(tau -> legendre(points, tau), points, points));
    }

    /** The Legendre polynomial of a degree, shifted to [0, 1]. */
    public static double legendre(int degree, double tau) {
        double before = 0;
        double value = 1;
        for (int d = 0; d < degree; d++) {
            double next = ((2 * d + 1) * (2 * tau - 1) * value - d * before) / (d + 1);
            before = value;
            value = next;
        }
        return value;
    }

    private static double[] withRoots(UnivariateFunction polynomial, int points, int roots) {
        double[] nodes = new double[points + 1];
        int cells = 7 * points * points + 1;
        for (int cell = 0, found = 0; found < roots; cell++) {
            double left = (double) cell / cells;
            double right = (cell + 1.0) / cells;
            if ((polynomial.value(left) < 0) != (polynomial.value(right) < 0)) {
                nodes[++found] = new BrentSolver(1e-16, 1e-16, 0).solve(200, polynomial, left, right);
            }
        }
        return nodes;
    }

    private double productOfGaps(int node) {
        double product = 1;
        for (int other = 0; other < nodes.length; other++) {
            product *= other == node ? 1 : nodes[node] - nodes[other];
        }
        return product;
    }

    /** K, the number of collocation points. */
    public int points() {
        return nodes.length - 1;
    }

    /** Where node 0 to K lies in [0, 1]. */
    public double node(int index) {
        return nodes[index];
    }

    /** The Lagrange polynomial that is 1 at one node and 0 at the others. */
    public double basis(int node, double tau) {
        double product = 1;
        for (int other = 0; other < nodes.length; other++) {
            product *= other == node ? 1 : tau - nodes[other];
        }
        return product / productOfGaps(node);
    }

    /** The weight of node {@code of} in dx/dτ at node {@code at}. */
    public double slope(int at, int of) {
        return slopes[at][of];
    }

    /** The weight of a node in the value at the element's end. */
    public double endWeight(int node) {
        return endWeights[node];
    }

    /** One of {@code size} variables at the end of an element, whose nodes are laid out as in {@link Trajectory}. */
    public double end(double[] values, int size, int variable) {
        double end = 0;
        for (int k = 0; k < endWeights.length; k++) {
            end += endWeights[k] * values[k * size + variable];
        }
        return end;
    }
}
