package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.storage.stored.StoredWatch.StoredAlarm;
import io.odestream.solver.model.Alert;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A broken relation, followed until it is known whether the change lasts. The relations are frozen meanwhile. */
final class RelationAlarm {
    /** From this score on a signal is uneasy: it is listed in a warning, and an incident does not clear. */
    static final double UNEASY = 0.6;

    /** An incident may clear after so many easy rows in a row, which is looked at once in so many. */
    private static final int CLEARING_ROWS = 64;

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
        return relations.beyond(1).stream().allMatch(watch -> {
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

    Alert warning(RelationSet relations, RowHistory history, RelationAlerts words) {
        return words.mismatch(departure(relations.beyond(1).get(0), history));
    }

    /** The outcome of a change that has lasted. */
    Alert verdict(RelationSet relations, RowHistory history, RelationAlerts words, double minChange) {
        List<SignalWatch> broken = relations.beyond(1);
        Departure departure = departure(broken.get(0), history);
        Map<Integer, Double> gains = new LinkedHashMap<>(departure.gains());
        boolean onlyGains = !gains.isEmpty() && !departure.isShifted() && broken.size() == 1;
        gains.values().removeIf(change -> Math.abs(change) < minChange);
        if (!gains.isEmpty()) {
            return words.drift(departure, gains);
        }
        return onlyGains ? words.slight() : words.unexplained(departure, displaced(relations, history), history);
    }

    private Departure departure(SignalWatch watch, RowHistory history) {
        return Departure.of(watch.fit().limits(), Residuals.of(watch.fit().relation(), history, onset));
    }

    private static List<InputRange> displaced(RelationSet relations, RowHistory history) {
        return relations.inputs().stream()
                .filter(input -> input.isDisplacedAt(history, history.size() - 1))
                .toList();
    }
}
