package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.CLEARING_ROWS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.UNEASY;

import io.odestream.solver.internal.storage.stored.StoredWatch.StoredAlarm;
import io.odestream.solver.model.Alert;
import java.util.List;
import java.util.Map;

/** A broken relation, followed until it is known whether the change lasts. The relations are frozen meanwhile. */
final class RelationAlarm {

    private static final int LOOK_EVERY = 32;

    private final int onset;

    /** Whether it came soon after an all-clear. A change that shows only when the plant moves does that, and is no upset. */
    private boolean relapse;

    private int easyRows;

    RelationAlarm(StoredAlarm stored) {
        onset = stored.onset();
        relapse = stored.relapse();
        easyRows = stored.easyRows();
    }

    StoredAlarm stored() {
        return new StoredAlarm(onset, relapse, easyRows);
    }

    /** The row at which the change began. */
    int onset() {
        return onset;
    }

    /** Lets it clear although it came soon after another. */
    void excuseRelapse() {
        relapse = false;
    }

    /** Counts the easy rows anew, after a pause. */
    void restart() {
        easyRows = 0;
    }

    /** Takes the newest row, and says whether the upset has passed. */
    boolean hasPassed(RelationSet relations, RowHistory history, boolean lastChance) {
        easyRows = relations.score() < UNEASY ? easyRows + 1 : 0;
        boolean easy = easyRows >= CLEARING_ROWS || (easyRows > 0 && lastChance);
        // A controller can hold a signal where it was, with an input that stands where it never did.
        if (relapse
                || !(lastChance || (history.size() - onset) % LOOK_EVERY == 0)
                || !displaced(relations, history).isEmpty()) {
            return false;
        }
        // A large upset leaves a trace in the load, which keeps the chart uneasy for long after it has gone.
        return relations.broken().stream().allMatch(watch -> {
            Departure departure = departure(watch, history);
            return (departure.receded() && (easy || departure.vanished()))
                    || (easy && isMendedInAPause(watch, history));
        });
    }

    /** A load may creep far in a pause, so it need only be back in the range that it had. */
    private boolean isMendedInAPause(SignalWatch watch, RowHistory history) {
        if (watch.isBlind() || !history.isPausedSince(onset)) {
            return false;
        }
        RelationFilter healthy = new RelationFilter(watch.fit().relation(), 0, history, onset);
        double load = new RelationFilter(watch.fit().relation(), 0, history, history.size()).load();
        return Math.abs(2 * load - healthy.lowestLoad() - healthy.highestLoad())
                <= 2 * (healthy.highestLoad() - healthy.lowestLoad());
    }

    Alert warning(RelationBank bank, double now) {
        return bank.words(now, onset, bank.relations().uneasy())
                .mismatch(departure(bank.relations().broken().get(0), bank.history()));
    }

    /** The outcome of a change that has lasted. */
    Alert verdict(RelationBank bank, double now) {
        List<SignalWatch> broken = bank.relations().broken();
        RelationAlerts words = bank.words(now, onset, broken);
        Departure departure = departure(broken.get(0), bank.history());
        GainTest test = bank.gainTest();
        Map<Integer, Double> gains = departure.gains(test);
        boolean onlyGains = !gains.isEmpty() && !departure.isShifted() && broken.size() == 1;
        gains.values().removeIf(change -> !test.matters(change));
        if (!gains.isEmpty()) {
            return words.drift(departure, gains);
        }
        return onlyGains
                ? words.slight()
                : words.unexplained(departure, displaced(bank.relations(), bank.history()), bank.history());
    }

    private Departure departure(SignalWatch watch, RowHistory history) {
        return Departure.of(watch.fit().limits(), ResidualSeries.of(watch.fit().relation(), history, onset));
    }

    private static List<InputRange> displaced(RelationSet relations, RowHistory history) {
        return relations.inputs().stream()
                .filter(input -> input.isDisplacedAt(history, history.size() - 1))
                .toList();
    }
}
