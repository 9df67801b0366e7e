package io.odestream.solver.internal.preparation.waveforms;

import java.util.function.DoubleUnaryOperator;

/** A cubic over a cell from 0 to 1, held as its values at four evenly spaced nodes. */
final class Cubic {
    static final int NODES = 4;

    /** The value and first three derivatives at 0, from the nodes. */
    static final double[][] DERIVATIVES = {{1, 0, 0, 0}, {-5.5, 9, -4.5, 1}, {18, -45, 36, -9}, {-27, 81, -81, 27}};

    /** Gauss-Legendre quadrature, exact for the product of two cubics. */
    private static final double[] POINTS = {
        0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970263
    };

    private static final double[] WEIGHTS = {
        0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692
    };

    private Cubic() {}

    /** The value at a place in the cell whose nodes begin at {@code first}. */
    static double at(double[] nodes, int first, double place) {
        double x = 3 * place;
        double rise = nodes[first + 1] - nodes[first];
        double bend = nodes[first + 2] - nodes[first + 1] - rise;
        double twist = nodes[first + 3] - nodes[first] - 3 * (rise + bend);
        return nodes[first] + x * (rise + (x - 1) * (bend / 2 + (x - 2) * twist * (1.0 / 6)));
    }

    /** Adds to some nodes the least-squares cubic of a function that is zero outside a part of the cell. */
    static void addProjection(DoubleUnaryOperator function, double from, double to, double[] nodes, int first) {
        for (int g = 0; g < POINTS.length; g++) {
            double place = from + POINTS[g] * (to - from);
            double mass = function.applyAsDouble(place) * WEIGHTS[g] * (to - from);
            double x = 2 * place - 1;
            // The Legendre coefficients of degrees 1 to 3; at the nodes x is ±1 and ±1/3.
            double linear = 3 * x * mass;
            double square = 2.5 * (3 * x * x - 1) * mass;
            double cube = 3.5 * x * (5 * x * x - 3) * mass;
            double odd = linear / 3 - cube * 11 / 27;
            nodes[first] += mass + square - linear - cube;
            nodes[first + 1] += mass - square / 3 - odd;
            nodes[first + 2] += mass - square / 3 + odd;
            nodes[first + 3] += mass + square + linear + cube;
        }
    }
}
