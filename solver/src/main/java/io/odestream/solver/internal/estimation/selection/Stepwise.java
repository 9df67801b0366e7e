package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Chooses among the columns of one regression by their prices, as {@link Selector} does within an equation. */
public final class Stepwise {
    private Stepwise() {}

    /**
     * The columns at which a descent from {@code start} ends.
     *
     * @param prices of the first columns of the evidence; the others are always free
     */
    public static int[] select(Evidence evidence, double[] prices, int[] start) {
        Tableau empty = Tableau.of(
                evidence,
                IntStream.range(0, prices.length).toArray(),
                IntStream.range(prices.length, evidence.terms().length).toArray());
        BitSet taken = new BitSet();
        Arrays.stream(start).forEach(taken::set);
        return new Descent(empty, prices).from(taken).stream().toArray();
    }
}
