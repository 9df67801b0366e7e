package io.odestream.solver.internal.preparation.waveforms;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the results that were used last, up to some number of them. Computing one may ask for others. */
public final class Memo<K, V> {
    /** The numbers that a memo of arrays holds: 4 MB. With more, the collector spends longer on them than they save. */
    private static final int NUMBERS = 500_000;

    /** However long they are, the arrays of one fit must not push each other out. */
    private static final int FEWEST = 48;

    private final Map<K, V> kept = new LinkedHashMap<>(16, 0.75f, true);
    private final int most;

    /** For results that are arrays of about this length. */
    public Memo(int length) {
        most = Math.max(FEWEST, NUMBERS / Math.max(length, 1));
    }

    public V get(K key, Supplier<V> computation) {
        V value = kept.get(key);
        if (value == null) {
            value = computation.get();
            kept.put(key, value);
            if (kept.size() > most) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        return value;
    }
}
