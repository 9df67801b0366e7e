package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.AS_EVER;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.GONE;

import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A driver that a change has moved to a level of its own, as a controller does to hide a fault from the signal. */
record Displacement(int driver, double from, double to) {
    /** Those among a relation's drivers since an onset. */
    static List<Displacement> of(LinearRelation relation, RowHistory history, int onset) {
        List<Displacement> displaced = new ArrayList<>();
        for (int driver : relation.drivers()) {
            double[] before =
                    Arrays.copyOfRange(history.values(driver), Math.max(0, onset - 2 * RelationWatch.HORIZON), onset);
            double level = level(history, driver, onset);
            if (Math.abs(level - Statistics.mean(before)) > AS_EVER * Math.sqrt(Statistics.variance(before))
                    && before.length > 0) {
                displaced.add(new Displacement(driver, Statistics.mean(before), level));
            }
        }
        return displaced;
    }

    /** A signal's mean over the newer half of the rows since an onset. */
    static double level(RowHistory history, int signal, int onset) {
        return Statistics.mean(
                Arrays.copyOfRange(history.values(signal), (onset + history.size()) / 2, history.size()));
    }

    boolean isUndone(RowHistory history, int onset) {
        return Math.abs(level(history, driver, onset) - from) < GONE * Math.abs(to - from);
    }
}
