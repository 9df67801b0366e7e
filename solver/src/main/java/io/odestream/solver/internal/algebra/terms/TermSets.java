package io.odestream.solver.internal.algebra.terms;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Set operations on ascending arrays of candidate numbers. */
public final class TermSets {
    private TermSets() {}

    public static boolean contains(int[] set, int term) {
        return Arrays.binarySearch(set, term) >= 0;
    }

    public static int[] union(int[] set, int... others) {
        BitSet all = new BitSet();
        for (int term : set) {
            all.set(term);
        }
        for (int term : others) {
            all.set(term);
        }
        return all.stream().toArray();
    }

    public static int[] without(int[] set, int... others) {
        return where(set, term -> !contains(others, term));
    }

    public static int[] where(int[] set, IntPredicate test) {
        return Arrays.stream(set).filter(test).toArray();
    }

    /** A copy of {@code coefficients} that is zero outside the set. */
    public static double[] only(int[] set, double[] coefficients) {
        double[] kept = new double[coefficients.length];
        for (int term : set) {
            kept[term] = coefficients[term];
        }
        return kept;
    }
}
