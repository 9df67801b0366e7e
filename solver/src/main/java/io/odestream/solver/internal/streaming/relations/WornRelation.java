package io.odestream.solver.internal.streaming.relations;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A signal that has failed its {@link WearTest}.
 *
 * @param newest what the baseline makes of the rows that were tested
 * @param gains the drivers whose effect has changed, each with the share of its change
 */
record WornRelation(SignalWatch watch, ResidualSeries newest, Map<Integer, Double> gains) {
    /** The first among an asset's signals, or null. */
    static @Nullable WornRelation firstIn(RelationBank bank) {
        RowHistory history = bank.history();
        GainTest gainTest = bank.gainTest();
        for (SignalWatch watch : bank.relations().watches()) {
            WearTest test = watch.wear();
            if (test != null && history.size() >= WearTest.ROWS) {
                ResidualSeries newest = test.newest(history);
                Map<Integer, Double> gains = test.worn(newest, gainTest);
                if (!gains.isEmpty() && test.appliesTo(bank.lesson(history.size()))) {
                    return new WornRelation(watch, newest, gains);
                }
            }
        }
        return null;
    }

    LinearRelation baseline() {
        return newest.relation();
    }

    /** Slow wear has lasted by the time it shows, so its warning and its outcome come together. */
    RelationNews report(RelationBank bank, double now) {
        RelationAlerts words = bank.words(now, newest.from(), List.of(watch));
        Departure departure = Departure.of(watch.fit().limits(), newest);
        return RelationNews.saying(
                List.of(words.mismatch(departure), words.drift(departure, gains)),
                RelationExcerpts.ofChange(bank.history(), bank.names(), List.of(baseline()), newest.from()));
    }

    FormerRelation former() {
        return FormerRelation.beforeWear(new RelationFit(baseline(), watch.fit().limits()), watch.widening());
    }
}
