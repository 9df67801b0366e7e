package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FEWEST_READINGS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.LIKE_SPREAD;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.STRONG;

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

    /** The rows before those, in which the longest lag and the slowest load settle. */
    private static final int LEAD_IN = 512;

    /** The test of a relation that has just been learnt; null if no driver's effect is known well enough. */
    static @Nullable WearTest of(LinearRelation relation, RowHistory history) {
        if (history.size() < ROWS || relation.drive() < STRONG * relation.noise()) {
            return null;
        }
        ResidualSeries residuals = ResidualSeries.of(relation, history, 0);
        return new WearTest(
                relation, SignatureFit.ofGains(residuals, residuals.judged()).errors());
    }

    /** What the baseline makes of the rows to be tested. */
    ResidualSeries newest(RowHistory history) {
        return ResidualSeries.of(baseline, history, history.size() - ROWS, LEAD_IN);
    }

    /** Whether the drivers have lately moved as they did at first. A linearisation holds nowhere else. */
    boolean appliesTo(Lesson lesson) {
        return Arrays.stream(baseline.drivers()).allMatch(driver -> {
            Habit then = baseline.habit(driver);
            Habit now = lesson.habits().get(driver);
            return lesson.isUsable(driver)
                    && now.spread() < LIKE_SPREAD * then.spread()
                    && then.spread() < LIKE_SPREAD * now.spread();
        });
    }

    /** The drivers whose effect has surely changed by enough to matter, each with the share of its change. */
    Map<Integer, Double> worn(ResidualSeries newest, GainTest test) {
        int[] judged = newest.judged();
        int[] places = Arrays.stream(judged)
                .filter(place -> !newest.novel().get(place))
                .toArray();
        Map<Integer, Double> worn = new LinkedHashMap<>();
        if (places.length < FEWEST_READINGS || 2 * places.length < judged.length) {
            return worn;
        }
        SignatureFit gains = SignatureFit.ofGains(newest, places);
        for (int driver = 0; driver < newest.parts().length; driver++) {
            double[] part = newest.parts()[driver];
            double spread = Math.sqrt(Statistics.variance(
                    Arrays.stream(places).mapToDouble(place -> part[place]).toArray()));
            double change = gains.sizes()[driver];
            if (spread > STRONG * baseline.noise()
                    && test.matters(change)
                    && test.isSure(change, Math.hypot(gains.errors()[driver], errors[driver]))) {
                worn.put(baseline.drivers()[driver], gains.sizes()[driver]);
            }
        }
        return worn;
    }
}
