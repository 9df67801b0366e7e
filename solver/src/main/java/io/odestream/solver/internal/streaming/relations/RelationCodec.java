package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.storage.codec.ModelCodec.map;

import io.odestream.solver.internal.storage.stored.StoredWatch.StoredHabit;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredInputRange;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredRelation;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredRelations;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredTap;
import java.util.Map;
import java.util.TreeMap;

/** Stores relations. */
final class RelationCodec {
    private RelationCodec() {}

    static StoredRelations store(RelationSet set) {
        Map<Integer, String> exempt = new TreeMap<>();
        set.exempt().forEach((signal, reason) -> exempt.put(signal, reason.name()));
        return new StoredRelations(
                map(set.watches(), SignalWatch::stored),
                map(
                        set.inputs(),
                        it -> new StoredInputRange(
                                it.signal(), it.lowest(), it.highest(), it.largestStep(), it.partner(), it.slope())),
                exempt);
    }

    static RelationSet load(StoredRelations set, double minChange, RowHistory history) {
        Map<Integer, Exemption> exempt = new TreeMap<>();
        set.exempt().forEach((signal, reason) -> exempt.put(signal, Exemption.valueOf(reason)));
        return new RelationSet(
                map(set.watches(), watch -> new SignalWatch(watch, minChange, history)),
                map(
                        set.inputs(),
                        it -> new InputRange(
                                it.signal(), it.lowest(), it.highest(), it.largestStep(), it.partner(), it.slope())),
                exempt);
    }

    static StoredRelation store(LinearRelation it) {
        Map<Integer, StoredHabit> habits = new TreeMap<>();
        it.habits()
                .forEach((signal, h) -> habits.put(
                        signal,
                        new StoredHabit(
                                h.readings(),
                                h.usualAge(),
                                h.mean(),
                                h.spread(),
                                h.step(),
                                h.largestStep(),
                                h.resolution(),
                                h.commanded())));
        return new StoredRelation(
                it.signal(),
                map(
                        it.columns(),
                        column -> map(column.taps(), tap -> new StoredTap(tap.signal(), tap.delay(), tap.memory()))),
                it.coefficients(),
                it.loadMemory(),
                it.inverse(),
                it.usualLeverage(),
                habits,
                it.noise(),
                it.slowNoise(),
                it.drive());
    }

    static LinearRelation load(StoredRelation it) {
        Map<Integer, Habit> habits = new TreeMap<>();
        it.habits()
                .forEach((signal, h) -> habits.put(
                        signal,
                        new Habit(
                                h.readings(),
                                h.usualAge(),
                                h.mean(),
                                h.spread(),
                                h.step(),
                                h.largestStep(),
                                h.resolution(),
                                h.commanded())));
        return new LinearRelation(
                it.signal(),
                map(
                        it.columns(),
                        taps -> new Regressor(load(taps.get(0)), taps.size() == 1 ? null : load(taps.get(1)))),
                it.coefficients(),
                it.loadMemory(),
                it.inverse(),
                it.usualLeverage(),
                habits,
                it.noise(),
                it.slowNoise(),
                it.drive());
    }

    private static Tap load(StoredTap tap) {
        return new Tap(tap.signal(), tap.delay(), tap.memory());
    }
}
