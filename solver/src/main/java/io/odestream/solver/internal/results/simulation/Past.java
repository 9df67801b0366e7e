package io.odestream.solver.internal.results.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The states of one run at its recent knots, for delays of states. Before its start a run stood still. */
final class Past {
    private final double[] knots;
    private final double reach;
    private final List<double[]> states = new ArrayList<>();
    private final double[] start;

    /** The knot of the first of {@link #states}. */
    private int oldest;

    /** @param reach the longest delay */
    Past(Knots knots, double reach, double[] start) {
        this.knots = knots.times();
        this.reach = reach;
        this.start = start;
        states.add(start);
    }

    /** Adds the state at the next knot, and forgets the spans that no delay reaches any more. */
    void add(double[] state) {
        states.add(state);
        int half = states.size() / 2 / Knots.PIECES_OF_A_SPAN * Knots.PIECES_OF_A_SPAN;
        if (half > 0 && knots[oldest + half] < knots[newest()] - reach) {
            states.subList(0, half).clear();
            oldest += half;
        }
    }

    private int newest() {
        return oldest + states.size() - 1;
    }

    /** A state so long before {@code now}, when its value is {@code present}. */
    double value(int state, double delay, double now, double present) {
        double time = now - delay;
        int newest = newest();
        if (time <= knots[0]) {
            return start[state];
        } else if (time >= knots[newest]) {
            return present
                    + (states.get(newest - oldest)[state] - present) * delay / Math.max(now - knots[newest], delay);
        }
        int found = Arrays.binarySearch(knots, oldest, newest, time);
        int before = Math.max(oldest, found >= 0 ? found : -found - 2);
        int first = before - before % Knots.PIECES_OF_A_SPAN;
        int last = Math.min(first + Knots.PIECES_OF_A_SPAN, newest);
        double sum = 0;
        for (int i = first; i <= last; i++) {
            double share = 1;
            for (int j = first; j <= last; j++) {
                share *= j == i ? 1 : (time - knots[j]) / (knots[i] - knots[j]);
            }
            sum += share * states.get(i - oldest)[state];
        }
        return sum;
    }
}
