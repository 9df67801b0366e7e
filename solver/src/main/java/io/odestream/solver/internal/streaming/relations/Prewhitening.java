package io.odestream.solver.internal.streaming.relations;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A {@link LoadFilter} for whole columns. Its weights depend only on which rows count, so they are worked out once for all columns. */
final class Prewhitening {
    private final int[] places;
    private final double[] gains;
    private final double[] weights;

    /**
     * @param places those of a column that count
     * @param load as it is before the first of them; it is used up
     * @param afterOutage says of an index into the places whether the load is forgotten there
     */
    Prewhitening(int[] places, LoadFilter load, IntPredicate afterOutage) {
        this.places = places;
        gains = new double[places.length];
        weights = new double[places.length];
        Arrays.fill(weights, 1);

        for (int i = 0; i < places.length && load.hasLoad(); i++) {
            if (afterOutage.test(i)) {
                load.restart();
            }
            weights[i] = load.weigh();
            gains[i] = load.gain();
        }
    }

    /** A column at the places, with its load taken out. */
    double[] of(double[] all) {
        double[] column = new double[places.length];
        double level = 0;
        for (int i = 0; i < column.length; i++) {
            double value = all[places[i]];
            column[i] = weights[i] * (value - level);
            level = (1 - gains[i]) * level + gains[i] * value;
        }
        return column;
    }
}
