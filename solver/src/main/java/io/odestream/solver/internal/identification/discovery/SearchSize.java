package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.estimation.horizon.SweepCost;
import io.odestream.solver.internal.preparation.signals.Series;

/** What a search of some data would cost, and the part of them that a budget covers. */
public final class SearchSize {
    /** A search that is not cut short makes about so many sweeps over all its candidates, with the finer meshes and the fits. */
    static final double SWEEPS = 20;

    /** Thirty periods, in which any plant shows its terms. */
    private static final double FEWEST_ELEMENTS = 300;

    private SearchSize() {}

    /** Whether a budget covers a search of all the plant's candidates. */
    public static boolean isWithin(Dataset data, Budget budget) {
        return shareCovered(data, budget) >= 1;
    }

    /** The newest part of some data that a budget covers a search of, or as little as will do; all of them if it can be. */
    public static Dataset newest(Dataset data, Budget budget) {
        double share = Math.max(shareCovered(data, budget), FEWEST_ELEMENTS / elements(data));
        Series busiest = data.busiest();
        return share >= 1 ? data : data.from(busiest.times()[(int) ((1 - share) * (busiest.size() - 1))]);
    }

    private static double shareCovered(Dataset data, Budget budget) {
        double elements = elements(data);
        double each = SweepCost.ofElement(
                data.plant().variables(),
                data.samples() / elements,
                data.plant().library().size());
        return budget.left() / (SWEEPS * elements * each);
    }

    private static double elements(Dataset data) {
        return data.survey().spacing() * data.busiest().size() / data.firstElementLength();
    }
}
