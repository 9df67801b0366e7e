package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.FEWEST_THINNED;

import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The readings that are kept under {@link CorrelatedNoise}. */
final class Thinning {
    /** The readings kept in a period: the first loses little, and the second is the least that shows the movement. */
    private static final int[] PER_PERIOD = {40, 16};

    /** White noise is as rough at any spacing, so a search is spared unless thinned readings are this many times as rough. */
    private static final double ROUGHER = 1.25;

    private Thinning() {}

    /** Thinner data that are worth a search, densest first; none if the data are thinned already. Nor under feedback,
     * which shows that the noise is white, and which thinning would hide.
     */
    static List<Dataset> candidates(Dataset data) {
        List<Dataset> candidates = new ArrayList<>();
        for (int readings : data.isThinned() || data.isUnderFeedback() ? new int[0] : PER_PERIOD) {
            double interval = data.survey().period() / readings;
            double[] intervals = new double[data.run().states().size()];
            Arrays.setAll(intervals, state -> seemsCorrelated(data, state, interval) ? interval : 0);
            if (Arrays.stream(intervals).anyMatch(kept -> kept > 0)) {
                candidates.add(Dataset.ofThinned(data.plant(), data.run().thinned(intervals), intervals));
            }
        }
        candidates.removeIf(thinner -> !thinner.survey().moves());
        return candidates;
    }

    private static boolean seemsCorrelated(Dataset data, int state, double interval) {
        SignalProfile profile = data.survey().profile(state);
        Series thinned = data.run().states().get(state).thinned(interval);
        return interval >= 2 * profile.spacing()
                && thinned.size() >= FEWEST_THINNED
                && new Roughness(thinned, data.survey().outage(state)).noise(profile.floor())
                        > ROUGHER * profile.noise();
    }
}
