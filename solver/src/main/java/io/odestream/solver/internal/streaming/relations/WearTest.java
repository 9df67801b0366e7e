package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compares the drivers' effect on a signal with what it was at first. Relations are learnt again and again, so they
 * follow slow wear without a word; this one is kept. A steady offset is left free, since a load or the weather may creep.
 *
 * @param errors for each driver, how precisely the rows that the baseline was learnt from gave its effect
 */
record WearTest(LinearRelation baseline, double[] errors) {
    /** The newest rows that are tested, and the fewest that a baseline is learnt from. */
    static final int ROWS = 1024;

    /** A driver is judged if its part is this many times the noise. A weaker one's effect is mostly how it was measured. */
    private static final double STRONG = 3;

    /** The test of a relation that has just been learnt; null if no driver's effect is known well enough. */
    static @Nullable WearTest of(LinearRelation relation, RowHistory history) {
        if (history.size() < ROWS || relation.drive() < STRONG * relation.noise()) {
            return null;
        }
        Residuals residuals = Residuals.of(relation, history, 0);
        return new WearTest(
                relation, SignatureFit.ofGains(residuals, residuals.judged()).errors());
    }

    /** Whether the drivers have lately moved as they did at first. A linearisation holds nowhere else. */
    boolean appliesTo(Lesson lesson) {
        return Arrays.stream(baseline.drivers()).allMatch(driver -> {
            Habit then = baseline.habit(driver);
            Habit now = lesson.habits().get(driver);
            return lesson.isUsable(driver) && now.spread() < 2 * then.spread() && then.spread() < 2 * now.spread();
        });
    }

    /** The drivers whose effect has surely changed by more than {@code minChange}, each with the share of its change. */
    Map<Integer, Double> worn(Residuals newest, double minChange) {
        int[] places = Arrays.stream(newest.judged())
                .filter(place -> !newest.novel().get(place))
                .toArray();
        Map<Integer, Double> worn = new LinkedHashMap<>();
        if (places.length < Lesson.FEWEST_READINGS || 2 * places.length < newest.judged().length) {
            return worn;
        }
        SignatureFit gains = SignatureFit.ofGains(newest, places);
        for (int driver = 0; driver < newest.parts().length; driver++) {
            double[] part = newest.parts()[driver];
            double spread = Math.sqrt(Statistics.variance(
                    Arrays.stream(places).mapToDouble(place -> part[place]).toArray()));
            double change = Math.abs(gains.sizes()[driver]);
            if (spread > STRONG * baseline.noise()
                    && change
                            > Math.max(
                                    minChange, Departure.SURE * Math.hypot(gains.errors()[driver], errors[driver]))) {
                worn.put(baseline.drivers()[driver], gains.sizes()[driver]);
            }
        }
        return worn;
    }
}
