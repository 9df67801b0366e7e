package io.odestream.app.internal.files.cells;

import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The orders of magnitude of one signal's readings. They show up the huge numbers, such as 5E+30, that a failed sensor
 * or a broken conversion leaves among true ones. Orders are binary exponents.
 */
final class Magnitudes {
    /** About 1e15. Below it a number is taken as it stands, whatever the others are. */
    private static final int HUGE = 49;

    /** About 1e9. No signal leaps by that factor with no reading in between. */
    private static final int GAP = 30;

    /** About 1e30, which nothing in a plant comes near in any unit, so it needs no smaller readings to stand out from. */
    private static final int ABSURD = 99;

    private final BitSet ordinary = new BitSet();
    private final NavigableMap<Integer, Examples> huge = new TreeMap<>();

    void add(double value, TableRow row, String cell) {
        int order = Math.getExponent(value);
        if (order >= HUGE) {
            huge.computeIfAbsent(order, unused -> new Examples()).add(row, cell);
        } else if (value != 0) {
            ordinary.set(Math.max(order, 0));
        }
    }

    /** The size from which numbers are no readings; infinite if all are. */
    double ceiling() {
        int below = ordinary.length() - 1;
        for (int order : huge.keySet()) {
            if (below < 0 ? order >= ABSURD : order - below >= GAP) {
                return Math.scalb(1.0, order);
            }
            below = order;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The cells from the ceiling up. */
    Examples beyondCeiling() {
        Examples all = new Examples();
        huge.tailMap(Math.getExponent(ceiling())).values().forEach(all::addAll);
        return all;
    }
}
