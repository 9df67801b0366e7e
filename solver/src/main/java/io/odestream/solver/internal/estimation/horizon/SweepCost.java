package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Variables;

/** What passing over elements costs on the {@link WorkClock}. */
public final class SweepCost {
    /** What each variable of an element costs, and each rotation, however short the rows are. */
    private static final double OVERHEAD = 2600;

    private static final double ROTATION = 160;

    private SweepCost() {}

    /** Of one sweep over a whole mesh with so many columns. */
    public static double of(Variables variables, Trajectory mesh, int columns) {
        return of(variables.size(), mesh, 0, mesh.length(), columns);
    }

    static double of(int size, Trajectory mesh, int from, int to, int columns) {
        double cost = 0;
        for (int e = from; e < to; e++) {
            double rows = 0;
            for (ReducedSamples readings : mesh.element(e).readings()) {
                rows += readings.rows().length;
            }
            cost += ofElement(size, rows, columns);
        }
        return cost;
    }

    /** Of one element that holds so many readings of all the states. */
    public static double ofElement(Variables variables, double readings, int columns) {
        return ofElement(
                variables.size(),
                Math.min(readings, variables.states().size() * (CollocationScheme.STANDARD.points() + 1)),
                columns);
    }

    private static double ofElement(int size, double rows, int columns) {
        double ways = CollocationScheme.STANDARD.points() + size;
        double rotations = (rows + 2 * size) * size * (ROTATION + 10 * size);
        double products = Math.min(rows, ways) * columns * columns / 3 + (rows + size) * ways * columns;
        return ofLinearisation(size, columns) + rotations + products;
    }

    /** Of solving one element's collocation equations once. */
    static double ofLinearisation(int size, int columns) {
        return (OVERHEAD + 50.0 * size * size) * size + 60.0 * columns;
    }
}
