package io.odestream.solver.internal.preparation.waveforms;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.Arrays;

/**
 * A signal as one cubic in each cell of a grid; it may step between cells. Before a stretch it has its first value.
 *
 * @param nodes four for each cell
 */
public record PiecewiseCubic(TimeGrid grid, double[] nodes) {

    /** The nearest to a measured signal, which keeps the integral over each cell however the readings fall. */
    static PiecewiseCubic of(TimeGrid grid, InputCurve signal) {
        double[] nodes = new double[Cubic.NODES * grid.cells()];
        double[] times = signal.readings().times();
        for (int s = 0; s < grid.stretches().size(); s++) {
            int passed = signal.readings().firstFrom(grid.stretches().get(s).start());
            for (int cell = grid.firstCells()[s]; cell < grid.firstCells()[s + 1]; cell++) {
                double start = grid.stretches().get(s).start() + (cell - grid.firstCells()[s]) * grid.step();
                while (passed < times.length && times[passed] <= start + TimeGrid.TOLERANCE * grid.step()) {
                    passed++;
                }
                int next = passed;
                boolean unbroken = next == times.length || times[next] - start > (1 - TimeGrid.TOLERANCE) * grid.step();
                if (unbroken && signal.shape() == InputShape.HOLD) {
                    Arrays.fill(nodes, Cubic.NODES * cell, Cubic.NODES * (cell + 1), signal.within(next - 1, start));
                    continue;
                }
                for (double from = 0; from < 1; next++) {
                    int before = next - 1;
                    double to = next < times.length ? (times[next] - start) / grid.step() : 1;
                    to = to > 1 - TimeGrid.TOLERANCE ? 1 : to;
                    Cubic.addProjection(
                            place -> signal.within(before, start + place * grid.step()),
                            from,
                            to,
                            nodes,
                            Cubic.NODES * cell);
                    from = to;
                }
            }
        }
        return new PiecewiseCubic(grid, nodes);
    }

    /** The values at some time before each instant. */
    public double[] at(Instants instants, double delay) {
        double[] values = new double[instants.times().length];
        double rate = 1 / grid.step();
        for (int s = 0; s < instants.stretches(); s++) {
            double start = grid.stretches().get(s).start();
            int first = grid.firstCells()[s];
            int last = grid.firstCells()[s + 1] - first - 1;
            for (int row = instants.firstRows()[s]; row < instants.firstRows()[s + 1]; row++) {
                double place = (instants.times()[row] - start - delay) * rate;
                place = place > 0 ? place : 0;
                int cell = Math.min((int) (place + TimeGrid.TOLERANCE), last);
                values[row] = Cubic.at(nodes, Cubic.NODES * (first + cell), place - cell);
            }
        }
        return values;
    }

    PiecewiseCubic delayed(double time) {
        double cells = Math.min(time / grid.step(), grid.cells());
        int whole = (int) cells;
        double part = cells - whole;
        double[][] fromEarlier = new double[Cubic.NODES][Cubic.NODES];
        double[][] fromLater = new double[Cubic.NODES][Cubic.NODES];
        for (int node = 0; node < Cubic.NODES; node++) {
            double[] unit = new double[Cubic.NODES];
            unit[node] = 1;
            Cubic.addProjection(place -> Cubic.at(unit, 0, place + 1 - part), 0, part, fromEarlier[node], 0);
            Cubic.addProjection(place -> Cubic.at(unit, 0, place - part), part, 1, fromLater[node], 0);
        }
        double[] moved = new double[nodes.length];
        for (int s = 0; s < grid.stretches().size(); s++) {
            int first = Cubic.NODES * grid.firstCells()[s];
            for (int at = first; at < Cubic.NODES * grid.firstCells()[s + 1]; at += Cubic.NODES) {
                for (int node = 0; node < Cubic.NODES; node++) {
                    double later = nodes[Math.max(first, at + node - Cubic.NODES * whole)];
                    double earlier = nodes[Math.max(first, at + node - Cubic.NODES * (whole + 1))];
                    for (int to = 0; to < Cubic.NODES; to++) {
                        moved[at + to] += fromLater[node][to] * later + fromEarlier[node][to] * earlier;
                    }
                }
            }
        }
        return new PiecewiseCubic(grid, moved);
    }

    /** The readings of a straight-line curve through the nodes of a waveform that does not step. */
    public Series asSeries() {
        double[] times = new double[nodes.length];
        for (int s = 0; s < grid.stretches().size(); s++) {
            int first = Cubic.NODES * grid.firstCells()[s];
            for (int at = first; at < Cubic.NODES * grid.firstCells()[s + 1]; at++) {
                int thirds = at - first - (at - first) / Cubic.NODES;
                times[at] = grid.stretches().get(s).start() + thirds * grid.step() / 3;
            }
        }
        return Series.of(times, nodes);
    }
}
